package org.crosspatch.media.leg;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.jspecify.annotations.Nullable;

/** The packets to one leg's speech port that were thrown away. The leg's loop reports them, and any thread takes them. */
final class DiscardedPackets {
    private enum Kind {
        FOREIGN,
        NOT_LATCHED,
        EARLY,
        MALFORMED,
        WRONG_PAYLOAD_TYPE,
        OVER_RATE,
        PROTECTION
    }

    private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    private @Nullable InetAddress source;
    private @Nullable InetAddress agreedSource;
    private @Nullable InetSocketAddress unlatched;
    private @Nullable InetSocketAddress latched;
    private int payloadType;
    private int agreedPayloadType;
    private @Nullable Loss protectionFault;

    synchronized void foreign(InetAddress from, @Nullable InetAddress agreed) {
        source = from;
        agreedSource = agreed;
        count(Kind.FOREIGN);
    }

    synchronized void notLatched(InetSocketAddress from, InetSocketAddress first) {
        unlatched = from;
        latched = first;
        count(Kind.NOT_LATCHED);
    }

    synchronized void early() {
        count(Kind.EARLY);
    }

    synchronized void malformed() {
        count(Kind.MALFORMED);
    }

    synchronized void wrongPayloadType(int found, int agreed) {
        payloadType = found;
        agreedPayloadType = agreed;
        count(Kind.WRONG_PAYLOAD_TYPE);
    }

    synchronized void overRate() {
        count(Kind.OVER_RATE);
    }

    synchronized void refused(Loss why) {
        protectionFault = why;
        count(Kind.PROTECTION);
    }

    /** The commonest cause since this was last asked. */
    synchronized Optional<Loss> take() {
        Optional<Loss> loss = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> explain(most.getKey(), most.getValue() + (most.getValue() == 1 ? " packet" : " packets")));
        counts.clear();
        return loss;
    }

    private void count(Kind kind) {
        counts.merge(kind, 1L, Long::sum);
    }

    private Loss explain(Kind kind, String packets) {
        return switch (kind) {
            case FOREIGN ->
                new Loss(
                        Loss.Cause.WRONG_SOURCE,
                        packets + " came from " + text(source) + ", but the SDP said " + text(agreedSource) + ".",
                        "If that address is the system's, add it to the system's media.accept-from. If the system is behind NAT, turn on its media.latch too.");
            case NOT_LATCHED ->
                new Loss(
                        Loss.Cause.WRONG_SOURCE,
                        packets + " came from " + withPort(unlatched) + ", but the call had latched to "
                                + withPort(latched) + ".",
                        "If the system sends from several ports, turn off its media.latch. If not, narrow its media.accept-from.");
            case EARLY ->
                new Loss(
                        Loss.Cause.HELD_TOO_LONG,
                        packets + " came more than 1 s before the SDP answer.",
                        "Look for loss or delay of SIP between the system and the gateway.");
            case MALFORMED ->
                new Loss(
                        Loss.Cause.MALFORMED,
                        packets + " could not be read as speech in the format that the SDP agreed.",
                        "Check that the system sends that codec and packing (octet-align), and encrypts only if its protection is set here.");
            case WRONG_PAYLOAD_TYPE ->
                new Loss(
                        Loss.Cause.MALFORMED,
                        packets + " had payload type " + payloadType + ", but the SDP said " + agreedPayloadType + ".",
                        "Have the system send the payload type in the gateway's SDP.");
            case OVER_RATE ->
                new Loss(
                        Loss.Cause.NOT_CARRIED,
                        packets + " went over the limit on new RTP sources and keys.",
                        "Look for a sender that keeps changing its SSRC or its key.");
            case PROTECTION -> {
                Loss fault = Objects.requireNonNull(protectionFault);
                yield new Loss(fault.cause(), packets + " failed the SRTP check. " + fault.problem(), fault.remedy());
            }
        };
    }

    private static String text(@Nullable InetAddress address) {
        return address == null ? "no address" : address.getHostAddress();
    }

    private static String withPort(@Nullable InetSocketAddress address) {
        return address == null ? text(null) : text(address.getAddress()) + " port " + address.getPort();
    }
}
