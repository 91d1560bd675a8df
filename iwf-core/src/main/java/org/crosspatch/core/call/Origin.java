package org.crosspatch.core.call;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.jspecify.annotations.Nullable;

/**
 * What started a call: a user's or server's INVITE, or a radio's key-up.
 *
 * @param leg the leg that waits for an answer; absent for a radio
 * @param talkgroup where the radio is; absent for an INVITE
 * @param content what the invitations that it causes copy from
 */
public record Origin(
        McpttId user, @Nullable Leg leg, @Nullable Talkgroup talkgroup, Content content) {
    public @Nullable MediaDescription offer() {
        return content.find(MediaDescription.class).orElse(null);
    }
}
