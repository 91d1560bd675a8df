package org.crosspatch.analog.console;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpMedia;
import org.crosspatch.sip.stack.sdp.SdpOrigin;

/** Offers and answers through one call (RFC 3264), for a single audio stream. */
final class ConsoleOfferAnswer {
    /** Where the gateway takes one talkgroup's audio and RTCP. */
    record Ports(InetSocketAddress rtp, int rtcp) {}

    /** The terms that an offer leads to, and the answer that says so. */
    record Agreement(AgreedMedia agreedMedia, Sdp answer) {}

    private static final String PROFILE = "RTP/AVP";
    private static final Pattern DYNAMIC_TYPE = Pattern.compile("9[6-9]|1[01]\\d|12[0-7]");
    private static final Pattern RTCP_PORT = Pattern.compile("([1-9]\\d{0,4})(?: .*)?");
    private static final int HIGHEST_PORT = 65_535;
    private static final Map<String, String> OPPOSITE = Map.of("sendonly", "recvonly", "recvonly", "sendonly");

    private final List<SdpFormat> formats;
    private final Set<InetAddress> trusted;
    private final Ports ports;
    private final SdpOrigin origin = new SdpOrigin();

    /** Our last answer's streams, whose order and payload type any later offer of ours must keep. */
    private List<SdpMedia> answered = List.of();

    ConsoleOfferAnswer(SdpFormat preferred, Set<InetAddress> trusted, Ports ports) {
        this.formats = preferred.withAlternatives();
        this.trusted = trusted;
        this.ports = ports;
    }

    static Sdp descriptionIn(SipMessage message) throws UnusableMediaException {
        try {
            Optional<Body> body = message.bodies().stream()
                    .filter(part -> part.type().equals(Sdp.TYPE))
                    .findFirst();
            return Sdp.parse(body.orElseThrow(() -> new UnusableMediaException("it does not describe its audio"))
                    .text());
        } catch (MalformedException e) {
            throw new UnusableMediaException("its description of its audio is malformed (" + e.getMessage() + ")");
        }
    }

    /** Our offer; {@code local} is where the console reaches our SIP. */
    Sdp offer(SipAddress local) {
        Map<Integer, SdpFormat> offered = new LinkedHashMap<>();
        formats.forEach(format -> offered.put(format.usualPayloadType(), format));
        return describe(local, answered.isEmpty() ? List.of(stream(offered, "sendrecv")) : answered);
    }

    Agreement answer(Sdp offer, SipAddress local) throws UnusableMediaException {
        int chosen = usableStream(offer);
        AgreedMedia agreedMedia = agreedMedia(offer, offer.media().get(chosen));
        String direction = offer.direction(offer.media().get(chosen));
        Map<Integer, SdpFormat> format = Map.of(agreedMedia.payloadType(), agreedMedia.format());
        List<SdpMedia> streams =
                new ArrayList<>(offer.media().stream().map(SdpMedia::declined).toList());
        streams.set(chosen, stream(format, "sendrecv"));
        answered = List.copyOf(streams);
        streams.set(chosen, stream(format, OPPOSITE.getOrDefault(direction, direction)));
        return new Agreement(agreedMedia, describe(local, streams));
    }

    /** The terms in the console's answer to our offer. */
    AgreedMedia accept(Sdp answer) throws UnusableMediaException {
        return agreedMedia(answer, answer.media().get(usableStream(answer)));
    }

    private int usableStream(Sdp description) throws UnusableMediaException {
        for (int index = 0; index < description.media().size(); index++) {
            SdpMedia stream = description.media().get(index);
            if (stream.type().equalsIgnoreCase("audio")
                    && stream.port() != 0
                    && stream.protocol().equalsIgnoreCase(PROFILE)
                    && commonFormat(stream).isPresent()) {
                return index;
            }
        }
        throw new UnusableMediaException("it has no unencrypted audio in "
                + formats.stream().map(SdpFormat::name).collect(Collectors.joining(" or "))
                + "; set the same codec on both");
    }

    private AgreedMedia agreedMedia(Sdp description, SdpMedia stream) throws UnusableMediaException {
        InetAddress address = description
                .host(stream)
                .flatMap(IpLiteral::parse)
                .orElseThrow(() -> new UnusableMediaException("it gives no IP address for its audio"));
        // An address of zeros is the old way to put a call on hold.
        if (!address.isAnyLocalAddress() && !trusted.contains(address)) {
            throw new UnusableMediaException(
                    "it wants audio sent to " + address.getHostAddress() + ", which is not in 'peer' or 'accept-from'");
        }
        int rtcp = stream.attribute("rtcp")
                .map(RTCP_PORT::matcher)
                .filter(Matcher::matches)
                .map(port -> Integer.parseInt(port.group(1)))
                .orElse(stream.port() + 1);
        Map.Entry<SdpFormat, Integer> format = commonFormat(stream).orElseThrow();
        return new AgreedMedia(
                format.getKey(),
                format.getValue(),
                new InetSocketAddress(address, stream.port()),
                new InetSocketAddress(address, Math.min(rtcp, HIGHEST_PORT)),
                !address.isAnyLocalAddress() && Set.of("sendrecv", "recvonly").contains(description.direction(stream)));
    }

    private Optional<Map.Entry<SdpFormat, Integer>> commonFormat(SdpMedia stream) {
        return formats.stream()
                .flatMap(format -> stream.formats().stream()
                        .filter(number -> names(stream, number, format))
                        .map(number -> Map.entry(format, Integer.valueOf(number))))
                .findFirst();
    }

    private static boolean names(SdpMedia stream, String number, SdpFormat format) {
        if (format != SdpFormat.TETRA) {
            return number.equals(Integer.toString(format.usualPayloadType()));
        }
        return DYNAMIC_TYPE.matcher(number).matches()
                && stream.attribute("rtpmap", number)
                        .filter(name -> name.equalsIgnoreCase(format.encoding())
                                || name.equalsIgnoreCase(format.encoding() + "/1"))
                        .isPresent();
    }

    private SdpMedia stream(Map<Integer, SdpFormat> byType, String direction) {
        List<String> lines = new ArrayList<>();
        byType.forEach((type, format) -> lines.add("a=rtpmap:" + type + " " + format.encoding()));
        lines.addAll(List.of("a=ptime:" + formats.get(0).packetMillis(), "a=rtcp:" + ports.rtcp(), "a=" + direction));
        return new SdpMedia(
                "audio",
                ports.rtp().getPort(),
                PROFILE,
                byType.keySet().stream().map(String::valueOf).toList(),
                lines);
    }

    private Sdp describe(SipAddress local, List<SdpMedia> streams) {
        InetAddress bound = ports.rtp().getAddress();
        return origin.describe(
                bound.isAnyLocalAddress() ? IpLiteral.parse(local.host()).orElse(bound) : bound, streams);
    }
}
