package org.crosspatch.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Wireshark's dissectors as the judge of a capture. Each method that returns a {@code Tshark} adds an option. */
public record Tshark(Path capture, List<String> options) {
    public static Tshark of(Path capture) {
        return new Tshark(capture, List.of());
    }

    /** Reads a UDP port as a protocol: {@code sip}, {@code rtp}, {@code rtcp}. */
    public Tshark decoding(int udpPort, String protocol) {
        return with("-d", "udp.port==" + udpPort + "," + protocol);
    }

    /** Reads an RTP payload type as AMR-WB. */
    public Tshark amrWb(int payloadType, boolean octetAligned) {
        return with("-d", "rtp.pt==" + payloadType + ",amr", "-o", "amr.mode:Wideband AMR")
                .with("-o", "amr.encoding.version:RFC 3267 " + (octetAligned ? "octet aligned" : "BW-efficient"));
    }

    public Tshark with(String... more) {
        return new Tshark(
                capture, Stream.concat(options.stream(), Stream.of(more)).toList());
    }

    /** A row for each packet that passes the display filter. A field that occurs several times is joined by commas. */
    public List<List<String>> fields(String filter, String... names) {
        Tshark asked = with("-Y", filter, "-T", "fields");
        for (String name : names) {
            asked = asked.with("-e", name);
        }
        return asked.lines().stream().map(line -> List.of(line.split("\t", -1))).toList();
    }

    /** A line for each packet that is malformed or draws a warning. */
    public List<String> complaints() {
        return with("-Y", "_ws.malformed || _ws.expert.severity >= warning")
                .with("-T", "fields", "-e", "frame.number", "-e", "_ws.col.Info", "-e", "_ws.expert.message")
                .lines();
    }

    private List<String> lines() {
        Stream<String> command = Stream.concat(Stream.of("tshark", "-n", "-r", capture.toString()), options.stream());
        return Program.run(command.toArray()).successfulOutput().lines().toList();
    }
}
