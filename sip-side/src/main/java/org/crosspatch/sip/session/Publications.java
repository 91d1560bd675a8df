package org.crosspatch.sip.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.content.ReceivedContent;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;

/** The entity tags of peers' publications (RFC 3903), each with the bodies that a later PUBLISH without any refers to. */
final class Publications {
    /** Past this the oldest is forgotten; its owner then gets 412 and publishes again. */
    private static final int MAX_REMEMBERED = 20_000;

    private final Map<String, List<Part>> bodiesByTag = new LinkedHashMap<>();

    /** What a PUBLISH says, or refers to. Empty if it refers to nothing that we know; it has then been refused. */
    Optional<ReceivedContent> complete(ServerTransaction transaction, ReceivedContent received) {
        SipMessage publish = transaction.request();
        if (publish.hasBody()) {
            return Optional.of(received);
        }
        Optional<String> tag = publish.header("SIP-If-Match");
        Optional<List<Part>> remembered = tag.map(bodiesByTag::get);
        if (tag.isEmpty()) {
            transaction.refuse(new MalformedException("A PUBLISH needs a body or SIP-If-Match"));
        } else if (remembered.isEmpty()) {
            transaction.respond(412);
        }
        return remembered.map(bodies -> new ReceivedContent(received.content().plusAll(bodies), bodies, null));
    }

    /** Records a PUBLISH that the core accepts, and returns the 2xx with its new entity tag and lifetime. */
    SipMessage accept(SipMessage publish, ReceivedContent received, SipMessage response) {
        long seconds = response.number("Expires")
                .or(() -> received.content().find(Part.Expires.class).map(Part.Expires::seconds))
                .orElse(Part.Expires.FOREVER);
        String tag = Tokens.next();
        publish.header("SIP-If-Match").ifPresent(bodiesByTag::remove);
        if (seconds > 0) {
            bodiesByTag.put(tag, received.bodies());
        }
        if (bodiesByTag.size() > MAX_REMEMBERED) {
            bodiesByTag.remove(bodiesByTag.keySet().iterator().next());
        }
        return response.without("Expires").with("Expires", seconds).with("SIP-ETag", tag);
    }
}
