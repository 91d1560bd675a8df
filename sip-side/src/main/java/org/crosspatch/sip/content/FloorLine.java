package org.crosspatch.sip.content;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpMedia;
import org.jspecify.annotations.Nullable;

/** The floor control line of an MCPTT session (TS 24.380 clauses 12 and 14). */
final class FloorLine {
    private static final String FORMAT = "MCPTT";
    private static final long MAX_SSRC = 0xFFFF_FFFFL;

    private FloorLine() {}

    static Optional<MediaDescription.FloorControl> read(Sdp sdp, SdpMedia line) {
        if (!line.type().equalsIgnoreCase("application")
                || line.port() == 0
                || !line.protocol().equalsIgnoreCase("udp")
                || line.formats().stream().noneMatch(FORMAT::equalsIgnoreCase)) {
            return Optional.empty();
        }
        FormatParameters parameters = FormatParameters.of(line, FORMAT);
        return sdp.host(line)
                .flatMap(IpLiteral::parse)
                .map(address -> new MediaDescription.FloorControl(
                        new InetSocketAddress(address, line.port()),
                        parameters.isOn("mc_queueing") || parameters.isOn("mc_queing"),
                        parameters.unsigned("mc_priority", 0xFF),
                        parameters.isOn("mc_granted"),
                        parameters.isOn("mc_implicit_request"),
                        parameters.unsigned("mc_ssrc", MAX_SSRC),
                        parameters.unsigned("mc_floor_ssrc", MAX_SSRC)));
    }

    /** @param sessionAddress the address in the session's {@code c=} line */
    static SdpMedia write(MediaDescription.FloorControl floor, InetAddress sessionAddress) {
        String parameters = Stream.of(
                        floor.queueing() ? "mc_queueing" : "",
                        number("mc_priority", floor.priority()),
                        floor.granted() ? "mc_granted" : "",
                        floor.implicitRequest() ? "mc_implicit_request" : "",
                        number("mc_ssrc", floor.speechSsrc()),
                        number("mc_floor_ssrc", floor.floorSsrc()))
                .filter(parameter -> !parameter.isEmpty())
                .collect(Collectors.joining(";"));
        List<String> lines = new ArrayList<>();
        if (!floor.address().getAddress().equals(sessionAddress)) {
            lines.add("c=" + Sdp.connection(floor.address().getAddress()));
        }
        if (!parameters.isEmpty()) {
            lines.add("a=fmtp:" + FORMAT + " " + parameters);
        }
        return new SdpMedia("application", floor.address().getPort(), "udp", List.of(FORMAT), lines);
    }

    private static String number(String name, @Nullable Integer value) {
        return value == null ? "" : name + "=" + Integer.toUnsignedString(value);
    }
}
