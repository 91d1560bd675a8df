package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandwidthAndRtcpLinesTest {
    @Test
    void bandwidthCoversTheHighestModeWithItsHeaders() {
        assertThat(lines("192.0.2.1", List.of())).containsSequence("i=speech", "b=AS:41", "b=RS:512", "b=RR:1537");
        assertThat(lines("2001:db8::1", List.of())).contains("b=AS:49");
        assertThat(lines("192.0.2.1", List.of(0, 1, 2))).contains("b=AS:30");
    }

    @ParameterizedTest
    @CsvSource({
        "b=RS:0, /192.0.2.1:5001",
        "a=rtcp:7000, /192.0.2.1:7000",
        "a=rtcp:7000 IN IP4 192.0.2.9, /192.0.2.9:7000",
        "a=rtcp:99999, /192.0.2.1:5001",
        "b=RS:0|b=RR:0, null"
    })
    void reportsGoWhereThePeerAsks(String lines, String expected) throws Exception {
        Sdp sdp = Sdp.parse(("v=0|c=IN IP4 192.0.2.1|m=audio 5000 RTP/AVP 96|" + lines).replace('|', '\n'));

        assertThat(Objects.toString(new McpttSdp(Map.of()).read(sdp).speech().rtcp()))
                .isEqualTo(expected);
    }

    private static List<String> lines(String host, List<Integer> modes) {
        SpeechFormat format = new SpeechFormat(96, Codec.AMR_WB, "AMR-WB", false, modes);
        return SpeechLine.write(
                        new MediaDescription.Speech(new InetSocketAddress(host, 5000), List.of(format), 20, true, true))
                .lines();
    }
}
