package org.crosspatch.analog.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TetraPayloadTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String FIRST = "11".repeat(17) + "80";
    private static final String SECOND = "22".repeat(17) + "00";

    @Test
    void aPairALoneFrameAndALostFrameHaveTheDraftsHeaders() {
        assertThat(write(FIRST, SECOND)).isEqualTo("8000" + FIRST + "0000" + SECOND);
        assertThat(write(FIRST)).isEqualTo("0000" + FIRST);
        assertThat(write(FIRST, "")).isEqualTo("8200" + FIRST + "0200" + "00".repeat(18));
    }

    @ParameterizedTest
    @CsvSource({
        "00, true, true",
        "40, true, true",
        "08, false, true",
        "10, false, true",
        "18, false, false",
        "38, false, false",
        "04, false, true",
        "02, true, false",
        "01, false, false"
    })
    void stolenBadAndEncryptedBlocksAreNotSpeech(String control, boolean first, boolean second) {
        TetraPayload stream = new TetraPayload();
        String opening = HEX.toHexDigits((byte) (0x80 | Integer.parseInt(control, 16)));
        assertThat(stream.read(HEX.parseHex(opening + "ff" + FIRST)))
                .extracting(HEX::formatHex)
                .containsExactly(first ? FIRST : "");
        assertThat(stream.read(HEX.parseHex(control + "ff" + SECOND)))
                .extracting(HEX::formatHex)
                .containsExactly(second ? SECOND : "");
    }

    @Property(seed = "6", tries = 300)
    void anyPayloadGivesAFrameOrAGapForEachBlock(@ForAll @Size(max = 200) byte[] payload) {
        assertThat(new TetraPayload().read(payload))
                .hasSize(payload.length / 20)
                .allMatch(frame -> frame.length == 0 || (frame.length == 18 && (frame[17] & 0x7F) == 0));
    }

    @Test
    void aStreamThatNeverStopsIsCutOffUntilItDoes() {
        FakeChannelHost host = new FakeChannelHost(1);
        TetraReceiver receiver =
                new TetraReceiver(host, new TalkgroupId(1), Settings.of(Map.of("stuck-after", "3s")), type -> true);
        for (int n = 0; n < 1000; n++) {
            receiver.read(99, ByteBuffer.wrap(HEX.parseHex("0000" + FIRST)));
            host.advanceMillis(30);
        }
        assertThat(host.receptions()).singleElement().matches(RecordedReception::hasEnded);
        receiver.flush();
        receiver.read(99, ByteBuffer.wrap(HEX.parseHex("0000" + SECOND)));
        assertThat(host.receptions().get(1).frames()).containsExactly(SECOND);
    }

    private static String write(String... frames) {
        return HEX.formatHex(
                TetraPayload.write(Stream.of(frames).map(HEX::parseHex).toList()));
    }
}
