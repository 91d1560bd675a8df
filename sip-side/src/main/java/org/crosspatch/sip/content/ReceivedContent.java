package org.crosspatch.sip.content;

import java.util.List;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/**
 * What a message holds.
 *
 * @param bodies the parts of {@code content} that came from its bodies
 * @param sdp its session description in full, which an answer has to mirror
 */
public record ReceivedContent(
        Content content, List<Part> bodies, @Nullable Sdp sdp) {}
