package org.crosspatch.core.routing;

import org.crosspatch.core.address.McpttId;
import org.jspecify.annotations.Nullable;

/**
 * A speaker's permission to be heard.
 *
 * @param user absent if the server does not say who talks
 * @param ssrc the RTP source that listeners were told to expect
 * @param overriding whether it is the second talker of a dual floor
 * @param upstreamSsrc the RTP source toward the controlling server; absent if the speech does not go there
 */
public record TalkPermit(
        Speaker speaker,
        @Nullable McpttId user,
        int ssrc,
        boolean emergency,
        int priority,
        boolean overriding,
        @Nullable Integer upstreamSsrc) {}
