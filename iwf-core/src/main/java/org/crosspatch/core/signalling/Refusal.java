package org.crosspatch.core.signalling;

import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Why a request was refused: the one value that the peer, the log and the technician all get.
 *
 * @param clause the clause and step that refuses
 * @param explanation what happened and what to do about it
 * @param content what else the response carries
 */
public record Refusal(int status, @Nullable Warning warning, String clause, String explanation, Content content) {
    public Refusal(int status, @Nullable Warning warning, String clause, String explanation) {
        this(status, warning, clause, explanation, Content.EMPTY);
    }

    public Refusal with(Part part) {
        return new Refusal(status, warning, clause, explanation, content.plus(part));
    }

    public Response response() {
        return new Response(status, content.plus(warning));
    }

    @Override
    public String toString() {
        return status + (warning == null ? "" : ", warning " + warning.code()) + " (" + clause + "): " + explanation;
    }
}
