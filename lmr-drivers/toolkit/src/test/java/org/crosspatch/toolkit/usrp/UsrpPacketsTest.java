package org.crosspatch.toolkit.usrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.toolkit.audio.AudioLine;
import org.junit.jupiter.api.Test;

class UsrpPacketsTest {
    private static final InetSocketAddress PEER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 34_001);

    @Test
    void svxLinksOverIsHeardAsANamedOneKilohertzTone() throws IOException {
        FakeChannelHost host = new FakeChannelHost();
        List<Object> events = listen(host);
        capture().forEach(hex -> host.sockets().get(0).deliver(hex, PEER));

        assertThat(events)
                .hasSize(30)
                .startsWith(new Talker(new RadioId(1_000_001), "N0CALL", false, 0))
                .endsWith("end");
        short[] tone = (short[]) events.get(20);
        for (int n = 0; n < tone.length - 4; n++) {
            // Half a cycle later the sign is the opposite; in the wrong byte order it would not be.
            assertThat(Math.abs(tone[n] + tone[n + 4])).isLessThan(8);
        }
        assertThat(Level.dbfs(tone)).isBetween(-16.0, -14.0);
    }

    @Test
    void voiceAndTheEndAreWrittenAsSvxLinkWritesThem() throws IOException {
        List<String> capture = capture();
        for (int n = 1; n < capture.size(); n++) {
            UsrpPacket packet = UsrpPacket.parse(ByteBuffer.wrap(HexFormat.of().parseHex(capture.get(n))))
                    .orElseThrow();
            assertThat(HexFormat.of().formatHex(packet.write(n + 1).array())).isEqualTo(capture.get(n));
        }
    }

    @Test
    void aTalkerIdDiffersFromSvxLinksOnlyInItsRepeaterSlotAndColourCode() throws IOException {
        assertThat(HexFormat.of()
                        .formatHex(new UsrpPacket.TalkerId(1_000_001, 2001, "N0CALL")
                                .write(1)
                                .array()))
                .isEqualTo(capture().get(0).replace("000003e80007d10101", "000000000007d10000"));
    }

    @Test
    void anOverWhoseEndIsLostEndsByTimer() throws IOException {
        FakeChannelHost host = new FakeChannelHost();
        List<Object> events = listen(host);
        host.sockets()
                .get(0)
                .deliver(new UsrpPacket.Voice(new short[160], true).write(0).array(), PEER);
        host.advanceMillis(499);
        assertThat(events).hasSize(1);
        host.advanceMillis(1);
        assertThat(events).endsWith("interrupted", "end");
    }

    @Property(seed = "6", tries = 300)
    void anyBodyAfterTheMagicIsRead(
            @ForAll @Size(min = 32, max = 400) byte[] bytes, @ForAll @IntRange(max = 7) int type) {
        ByteBuffer packet = ByteBuffer.wrap(bytes).putInt(0, 0x55535250).put(20, (byte) type);
        if (bytes.length > 32) {
            packet.put(32, (byte) 8);
        }
        assertThat(UsrpPacket.parse(packet)).isPresent();
        assertThat(UsrpPacket.parse(packet.limit(31))).isEmpty();
    }

    @Property(seed = "6", tries = 300)
    void anyNameArrivesAsPrintableText(@ForAll String name, @ForAll @IntRange(max = RadioId.MAX) int radio) {
        UsrpPacket.TalkerId read =
                (UsrpPacket.TalkerId) UsrpPacket.parse(new UsrpPacket.TalkerId(radio, 7, name).write(0))
                        .orElseThrow();
        assertThat(read.radio()).isEqualTo(radio);
        assertThat(name.replaceAll("\\p{Cc}", " ").strip()).startsWith(read.name());
    }

    private static List<String> capture() throws IOException {
        return Files.readAllLines(Shared.data("tetra/usrp-svxlink.hex")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    private static List<Object> listen(FakeChannelHost host) throws IOException {
        List<Object> events = new ArrayList<>();
        AudioLine.Listener listener = new AudioLine.Listener() {
            @Override
            public void heard(short[] frame) {
                events.add(frame.clone());
            }

            @Override
            public void interrupted() {
                events.add("interrupted");
            }

            @Override
            public void flushed() {
                events.add("end");
            }

            @Override
            public void named(Talker talker) {
                events.add(talker);
            }
        };
        new UsrpLine(host, new InetSocketAddress(PEER.getAddress(), 0), PEER, listener).ping();
        return events;
    }
}
