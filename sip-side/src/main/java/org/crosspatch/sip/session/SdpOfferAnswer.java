package org.crosspatch.sip.session;

import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.sip.content.McpttSdp;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpOrigin;
import org.jspecify.annotations.Nullable;

/** Our side of one call's offers and answers (RFC 3264). */
final class SdpOfferAnswer {
    private final McpttSdp sdp;
    private final SdpOrigin origin = new SdpOrigin();
    private @Nullable MediaDescription inForce;
    private @Nullable Sdp layout;

    SdpOfferAnswer(McpttSdp sdp) {
        this.sdp = sdp;
    }

    /** The offer, or the answer if there is an offer to answer. Content without a description repeats the one in force. */
    @Nullable
    Sdp describe(Content content, @Nullable Sdp offer) {
        MediaDescription own = content.find(MediaDescription.class).orElse(inForce);
        if (own == null) {
            return null;
        }
        layout = offer == null ? sdp.offer(own, layout, origin) : sdp.answer(own, offer, origin);
        return layout;
    }

    /** The content that we sent has been accepted, or was itself an acceptance. */
    void settle(Content content) {
        inForce = content.find(MediaDescription.class).orElse(inForce);
    }
}
