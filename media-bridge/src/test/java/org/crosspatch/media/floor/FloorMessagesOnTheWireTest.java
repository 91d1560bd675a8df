package org.crosspatch.media.floor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.floor.message.FloorField.ACKED_TYPE;
import static org.crosspatch.core.floor.message.FloorField.DURATION_SECONDS;
import static org.crosspatch.core.floor.message.FloorField.GRANTED_PARTY;
import static org.crosspatch.core.floor.message.FloorField.INDICATOR;
import static org.crosspatch.core.floor.message.FloorField.MAY_REQUEST;
import static org.crosspatch.core.floor.message.FloorField.PRIORITY;
import static org.crosspatch.core.floor.message.FloorField.QUEUE_INFO;
import static org.crosspatch.core.floor.message.FloorField.REJECT_CAUSE;
import static org.crosspatch.core.floor.message.FloorField.SEQUENCE_NUMBER;
import static org.crosspatch.core.floor.message.FloorField.SOURCE;
import static org.crosspatch.core.floor.message.FloorField.TALKER_SSRC;
import static org.crosspatch.core.floor.message.FloorField.TRACK_INFO;
import static org.crosspatch.core.floor.message.FloorField.UNREAD;
import static org.crosspatch.core.floor.message.FloorField.USER;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.FloorMessage.Type;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.floor.message.UnreadFields;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FloorMessagesOnTheWireTest {
    private static final TrackInfo TRACK = new TrackInfo(true, "unknown", List.of(17));
    private static final FloorMessage IDLE = from(0xc0, Type.IDLE).with(SEQUENCE_NUMBER, 8);
    private static final FloorMessage TAKEN = from(0xc0, Type.TAKEN)
            .with(GRANTED_PARTY, new McpttId("sip:al@mc"))
            .with(MAY_REQUEST, true)
            .with(SEQUENCE_NUMBER, 7)
            .with(INDICATOR, FloorIndicator.EMERGENCY)
            .with(TALKER_SSRC, 0x11223344);

    private static FloorMessage from(int ssrcOctet, Type type) {
        return FloorMessage.of(type).withSsrc(ssrcOctet * 0x01010101);
    }

    private static FloorMessage normal(int ssrcOctet, Type type) {
        return from(ssrcOctet, type).with(INDICATOR, FloorIndicator.NORMAL);
    }

    /** The examples that are laid out just as we send them. */
    private static Map<String, FloorMessage> exact() {
        Map<String, FloorMessage> all = new HashMap<>();
        all.put("request", normal(0xa0, Type.REQUEST).with(PRIORITY, 5));
        all.put(
                "request_via_ncf",
                normal(0xb0, Type.REQUEST)
                        .with(PRIORITY, 5)
                        .with(USER, new McpttId("sip:r1@lmr"))
                        .with(TRACK_INFO, TRACK));
        all.put(
                "granted_ack",
                from(0xc0, Type.GRANTED)
                        .withAckWanted(true)
                        .with(DURATION_SECONDS, 30)
                        .with(TALKER_SSRC, 0x11223344)
                        .with(PRIORITY, 5)
                        .with(TRACK_INFO, TRACK));
        all.put("ack", from(0xb0, Type.ACK).with(SOURCE, 3).with(ACKED_TYPE, Type.TAKEN));
        all.put("taken", TAKEN);
        all.put(
                "deny",
                from(0xc0, Type.DENY)
                        .with(REJECT_CAUSE, new RejectCause(1, "busy"))
                        .with(TRACK_INFO, new TrackInfo(false, "unknown", List.of(9, 17))));
        all.put(
                "queue_position_info",
                from(0xc0, Type.QUEUE_POSITION_INFO)
                        .with(QUEUE_INFO, new QueueInfo(2, 5))
                        .with(TRACK_INFO, TRACK));
        all.put("revoke", normal(0xc0, Type.REVOKE).with(REJECT_CAUSE, RejectCause.REVOKE_PRE_EMPTED));
        all.put("release_ack", normal(0xa0, Type.RELEASE).withAckWanted(true));
        all.put("idle", IDLE);
        all.put(
                "track_type_4_octets",
                normal(0xb0, Type.REQUEST).with(TRACK_INFO, new TrackInfo(true, "fire", List.of(17))));
        all.put(
                "track_two_references",
                normal(0xb0, Type.REQUEST).with(TRACK_INFO, new TrackInfo(true, "police", List.of(17, 18))));
        all.put("bare_release", from(0xa0, Type.RELEASE));
        return all;
    }

    private static Map<String, ByteBuffer> examples() throws IOException {
        Properties lines = new Properties();
        try (var in = Files.newInputStream(Shared.data("floor/floor-examples.properties"))) {
            lines.load(in);
        }
        return lines.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, name -> hex(lines.getProperty(name))));
    }

    private static ByteBuffer hex(String digits) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    private static FloorMessage throughTheWire(FloorMessage message) {
        return FloorCodec.read(FloorCodec.write(message)).messages().get(0);
    }

    @Test
    void everyExampleIsRead() throws IOException {
        Map<String, List<FloorMessage>> expected = new HashMap<>();
        exact().forEach((name, message) -> expected.put(name, List.of(message)));
        FloorMessage firstIdle = IDLE.with(SEQUENCE_NUMBER, 1);
        expected.put("track_short_length", List.of(normal(0xb0, Type.REQUEST).with(TRACK_INFO, TRACK)));
        expected.put("unknown_field", List.of(firstIdle.with(UNREAD, new UnreadFields("3c03616263000000"))));
        expected.put("unknown_long_field", List.of(firstIdle.with(UNREAD, new UnreadFields("c800056162636465"))));
        expected.put("two_messages", List.of(IDLE, TAKEN));
        expected.put("ack_type_18", List.of(from(0xa0, Type.ACK).with(SOURCE, 0).with(ACKED_TYPE, Type.TAKEN)));
        expected.put("location_none", List.of(normal(0xa0, Type.REQUEST).with(UNREAD, new UnreadFields("13010000"))));
        assertThat(examples())
                .containsOnlyKeys(expected.keySet())
                .allSatisfy((name, bytes) -> assertThat(FloorCodec.read(bytes))
                        .isEqualTo(new FloorCodec.Datagram(expected.get(name), false)));
    }

    @Test
    void whatWeWriteIsTheExampleOctetForOctet() throws IOException {
        Map<String, ByteBuffer> examples = examples();
        assertThat(exact())
                .allSatisfy(
                        (name, message) -> assertThat(FloorCodec.write(message)).isEqualTo(examples.get(name)));
    }

    @Test
    void tsharkReadsEveryTypeWithEveryField(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("floor.pcap");
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5002);
        FloorMessage full = TAKEN.with(PRIORITY, 300)
                .with(DURATION_SECONDS, 100_000)
                .with(USER, new McpttId("sip:r1@lmr"))
                .with(REJECT_CAUSE, new RejectCause(1, "x".repeat(400)))
                .with(QUEUE_INFO, new QueueInfo(2, 5))
                .with(SOURCE, 3)
                .with(ACKED_TYPE, Type.IDLE)
                .with(TRACK_INFO, TRACK.push(18));
        try (PcapWriter capture = PcapWriter.create(file)) {
            for (Type type : Type.values()) {
                capture.packet(address, address, FloorCodec.write(new FloorMessage(type, true, 1, full.fields())));
            }
        }
        Tshark tshark = Tshark.of(file).decoding(5002, "rtcp");
        String field = "rtcp.app_data.mcptt.";
        List<List<String>> rows = tshark.fields(
                "rtcp",
                "rtcp.app.subtype",
                field + "priority",
                field + "duration",
                field + "user_id",
                field + "floor_participant_ref",
                "rtcp.mcptt.granted_partys_id");
        assertThat(rows)
                .extracting(row -> row.get(0))
                .containsExactly("0", "17", "18", "19", "20", "21", "6", "8", "25", "10");
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.subList(1, 6))
                        .containsExactly("255", "65535", "sip:r1@lmr", "17,18", "sip:al@mc"));
        assertThat(tshark.complaints()).isEmpty();
    }

    @Test
    void longTextIsCutBetweenCharactersAndNoReferenceIsLost() {
        String flames = "🔥".repeat(100);
        FloorMessage read = throughTheWire(IDLE.with(REJECT_CAUSE, new RejectCause(1, flames))
                .with(TRACK_INFO, new TrackInfo(true, "a" + flames, List.of(1, 2))));
        assertThat(read.get(REJECT_CAUSE)).contains(new RejectCause(1, "🔥".repeat(63)));
        assertThat(read.get(TRACK_INFO)).contains(new TrackInfo(true, "a" + "🔥".repeat(60), List.of(1, 2)));
    }

    @Test
    void reportsUnknownTypesAndSenselessFieldsArePassedOver() {
        String report = "80c90001 c0c0c0c0";
        String unknownType = "8fcc0002 c0c0c0c0 4d435054";
        String idleWithBadParty = "85cc0004 c0c0c0c0 4d435054 04023f3f 08020008";
        assertThat(FloorCodec.read(hex(report + unknownType + idleWithBadParty)))
                .isEqualTo(new FloorCodec.Datagram(List.of(IDLE), false));
    }

    @Test
    void messagesBeforeACutAreKept() {
        assertThat(FloorCodec.read(hex("85cc0003 c0c0c0c0 4d435054 08020008 85cc0003 c0c0c0c0")))
                .isEqualTo(new FloorCodec.Datagram(List.of(IDLE), true));
    }

    @Test
    void fieldIdsOfTheFirstEditionAreRead() {
        assertThat(FloorCodec.read(hex("85cc0003 c0c0c0c0 4d435054 6f020008")).messages())
                .containsExactly(IDLE);
    }

    @Property(seed = "24380", tries = 300)
    void anyTrackInfoSurvives(
            @ForAll @IntRange(max = 60) int typeLength, @ForAll @Size(min = 1, max = 16) List<Integer> references) {
        FloorMessage message = TAKEN.with(TRACK_INFO, new TrackInfo(false, "t".repeat(typeLength), references));
        assertThat(throughTheWire(message)).isEqualTo(message);
    }

    @Property(seed = "24380", tries = 3000)
    void whateverIsReadFromADamagedMessageCanBeRelayed(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = FloorCodec.write(TAKEN.with(TRACK_INFO, TRACK).with(PRIORITY, 1))
                .array();
        for (int i = random.nextInt(6); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 16 : 256);
        }
        for (FloorMessage message : FloorCodec.read(ByteBuffer.wrap(bytes)).messages()) {
            assertThat(throughTheWire(message)).isEqualTo(message);
        }
    }
}
