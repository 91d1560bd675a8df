package org.crosspatch.sip.session;

import java.util.Optional;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;

/**
 * P-Charging-Vector (RFC 7315 4.6), by which a carrier matches the records that its servers keep of one call.
 *
 * @param originator the network that began the call; empty if it did not say
 */
record ChargingVector(String id, String originator) {
    private static final String NAME = "P-Charging-Vector";
    private static final int MAX_LENGTH = 512;

    static ChargingVector create(String ownDomain) {
        return new ChargingVector(Tokens.next() + Tokens.next(), ownDomain);
    }

    static Optional<ChargingVector> of(SipMessage request) {
        return request.header(NAME)
                .filter(text -> text.length() <= MAX_LENGTH)
                .map(text -> HeaderValue.parse(";" + text))
                .flatMap(value -> value.parameter("icid-value")
                        .filter(id -> !id.isEmpty())
                        .map(id -> new ChargingVector(
                                id, value.parameter("orig-ioi").orElse(""))));
    }

    /** A request outside a dialog names its sender as the originating network, and a response as the terminating one. */
    SipMessage addTo(SipMessage message, String ownDomain) {
        if (message.isRequest() && !message.tag("To").isEmpty()) {
            return message;
        }
        String networks = message.isRequest()
                ? ";orig-ioi=" + ownDomain
                : (originator.isEmpty() || originator.equals(ownDomain) ? "" : ";orig-ioi=" + written(originator))
                        + ";term-ioi=" + ownDomain;
        return message.with(NAME, "icid-value=" + written(id) + networks);
    }

    private static String written(String value) {
        return Header.isToken(value) ? value : Header.quoted(value);
    }
}
