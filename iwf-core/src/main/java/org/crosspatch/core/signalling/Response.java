package org.crosspatch.core.signalling;

import org.crosspatch.core.signalling.part.Part;

/** A SIP response; the stack chooses the reason phrase. */
public record Response(int status, Content content) {
    public static Response of(int status, Part... parts) {
        return new Response(status, Content.of(parts));
    }

    /** Whether the peer is silent or cannot be reached, as opposed to refusing, or the gateway failing to ask. */
    public boolean isSilence() {
        return status != 500 && content.find(Part.NoAnswer.class).isPresent();
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /**
     * Whether a failure of one request may be the answer to another. These statuses are about one hop or dialog, or
     * mean nothing without a header of their own, such as a challenge.
     */
    public static boolean mayBePassedOn(int status) {
        return switch (status) {
            case 401, 405, 407, 420, 421, 422, 423, 481, 487, 491, 494 -> false;
            default -> status >= 400;
        };
    }
}
