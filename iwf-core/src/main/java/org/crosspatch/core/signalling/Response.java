package org.crosspatch.core.signalling;

import org.crosspatch.core.signalling.part.Part;

/** A SIP response; the stack chooses the reason phrase. */
public record Response(int status, Content content) {
    public static Response of(int status, Part... parts) {
        return new Response(status, Content.of(parts));
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }
}
