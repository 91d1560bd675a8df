package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Tshark;

/** Has tshark and the schemas judge what the gateway sent. */
final class Judges {
    /** An affiliation's tuple ID is a URI, which the PIDF schema forbids; such a body need only be well formed. */
    private static final Map<String, String> SCHEMAS = Map.of(
            "application/vnd.3gpp.mcptt-info+xml", "mcpttinfo-rel17.xsd",
            "application/vnd.3gpp.mcptt-floor-request+xml", "mcptt-floor-request.xsd",
            "application/conference-info+xml", "conference.xsd",
            "application/resource-lists+xml", "resourcelists.xsd");

    private Judges() {}

    static void tshark(List<Message> messages, Path folder) throws IOException {
        Path file = folder.resolve("sent.pcap");
        InetSocketAddress sip = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);
        try (PcapWriter capture = PcapWriter.create(file)) {
            messages.forEach(message -> capture.packet(sip, sip, StandardCharsets.ISO_8859_1.encode(message.text())));
        }
        assertThat(Tshark.of(file).fields("sip.CSeq", "frame.number"))
                .isNotEmpty()
                .hasSameSizeAs(messages);
        assertThat(Tshark.of(file).complaints()).isEmpty();
        // A broken SDP line is only a note to tshark.
        assertThat(Tshark.of(file).fields("_ws.expert.group == \"Malformed\"", "_ws.expert.message"))
                .isEmpty();
    }

    static void schemas(List<Message> messages, Path folder) throws IOException {
        Map<String, List<Object>> commands = new HashMap<>();
        for (Message message : messages) {
            assertThat(message.xmlParts())
                    .hasSize(message.text().split("(?i)\nContent-Type: [^\r;]*\\+xml", -1).length - 1);
            for (Message.XmlPart part : message.xmlParts()) {
                Path file = Files.writeString(
                        Files.createTempFile(folder, "body", ".xml"), part.xml(), StandardCharsets.ISO_8859_1);
                commands.computeIfAbsent(part.type(), Judges::xmllint).add(file);
            }
        }
        commands.values().forEach(command -> Program.run(command.toArray()).successfulOutput());
    }

    private static List<Object> xmllint(String type) {
        List<Object> command = new ArrayList<>(List.of("xmllint", "--noout", "--nonet"));
        if (SCHEMAS.containsKey(type)) {
            command.addAll(List.of("--schema", Shared.data("mcptt/xsd/" + SCHEMAS.get(type))));
        }
        return command;
    }
}
