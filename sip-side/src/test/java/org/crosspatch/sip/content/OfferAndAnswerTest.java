package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpOrigin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OfferAndAnswerTest {
    private static final String HEAD = "v=0\nc=IN IP4 192.0.2.1\n";

    @Test
    void ourOfferIsThatOfTs26179() {
        assertThat(ContentRoundTrip.SDP
                        .offer(Examples.media(40_000), null, new SdpOrigin())
                        .toBody()
                        .text()
                        .lines()
                        .skip(2))
                .containsExactly(
                        "s=-",
                        "c=IN IP4 127.0.0.1",
                        "t=0 0",
                        "m=audio 40000 RTP/AVP 97",
                        "i=speech",
                        "b=AS:41",
                        "b=RS:512",
                        "b=RR:1537",
                        "a=rtpmap:97 AMR-WB/16000/1",
                        "a=fmtp:97 mode-change-capability=2;max-red=0",
                        "a=ptime:20",
                        "a=maxptime:240",
                        "a=sendrecv",
                        "m=application 40002 udp MCPTT",
                        "a=fmtp:MCPTT mc_queueing;mc_priority=5");
    }

    @Test
    void anAnswerAndLaterOffersKeepTheOffersLinesInOrder() throws MalformedException {
        SdpOrigin origin = new SdpOrigin();
        Sdp offer = Sdp.parse(
                HEAD
                        + "m=application 5 UDP MCPTT\nm=video 6 RTP/AVP 31\nm=audio 7 RTP/SAVP 97\nm=audio 8 RTP/AVP 97\nm=audio 9 RTP/AVP 97");

        Sdp answer = ContentRoundTrip.SDP.answer(Examples.media(40_000), offer, origin);

        assertThat(answer.toBody().text().lines().filter(line -> line.startsWith("m=")))
                .containsExactly(
                        "m=application 40002 udp MCPTT",
                        "m=video 0 RTP/AVP 31",
                        "m=audio 0 RTP/SAVP 97",
                        "m=audio 40000 RTP/AVP 97",
                        "m=audio 0 RTP/AVP 97");
        assertThat(ContentRoundTrip.SDP.offer(Examples.media(40_000), answer, origin))
                .isEqualTo(answer);
    }

    @Test
    void anAnswerAddsNoLine() throws MalformedException {
        assertThat(ContentRoundTrip.SDP
                        .answer(Examples.media(40_000), Sdp.parse(HEAD + "m=audio 8 RTP/AVP 97"), new SdpOrigin())
                        .media())
                .hasSize(1);
    }

    @Test
    void packingModesAndRadioCodecsAreReadInOrder() throws MalformedException {
        MediaDescription media =
                read("m=audio 8 RTP/AVP 0 100 98 99\na=rtpmap:100 p25-imbe/8000\na=rtpmap:99 telephone-event/16000\n"
                        + "a=rtpmap:98 amr-wb/16000\na=fmtp:98 Octet-Align = 1; mode-set=2, 0,1; crc=0\na=ptime:40");

        assertThat(media.speech().formats())
                .containsExactly(
                        new SpeechFormat(100, Codec.IMBE, "P25-IMBE", false, List.of()),
                        new SpeechFormat(98, Codec.AMR_WB, "AMR-WB", true, List.of(0, 1, 2)));
        assertThat(media.speech().packetMillis()).isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a=fmtp:97 crc=1", "a=fmtp:97 robust-sorting=1", "a=fmtp:97 interleaving=4", "a=fmtp:97 mode-set=0,9",
                "a=rtpmap:97 AMR-WB/16000/2", "a=rtpmap:97 AMR-WB/8000", "a=rtpmap:97 AMR/8000", "c=IN IP4 name.invalid"
            })
    void whatCannotBeCarriedIsDeclined(String line) throws MalformedException {
        assertThat(read("m=audio 8 RTP/AVP 97\n" + line).speech()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mc_queing;mc_priority=5;mc_granted",
                "MCPTT mc_priority=5:mc_queueing:mc_granted",
                "mc_granted mc_priority = 5 mc_queueing; future=x"
            })
    void floorParametersInAnySpelling(String parameters) throws MalformedException {
        assertThat(read("m=application 9 UDP mcptt\na=fmtp:MCPTT " + parameters).floor())
                .isEqualTo(new MediaDescription.FloorControl(
                        new InetSocketAddress("192.0.2.1", 9), true, 5, true, false, null, null));
    }

    @ParameterizedTest
    @CsvSource({
        "a=sendonly, false, true",
        "a=recvonly, true, false",
        "a=inactive, false, false",
        "c=IN IP4 0.0.0.0, false, true",
        "i=x, true, true"
    })
    void directions(String line, boolean receives, boolean sends) throws MalformedException {
        MediaDescription.Speech speech = read("m=audio 8 RTP/AVP 97\n" + line).speech();

        assertThat(List.of(speech.receives(), speech.sends())).containsExactly(receives, sends);
    }

    private static MediaDescription read(String media) throws MalformedException {
        return ContentRoundTrip.SDP.read(Sdp.parse(HEAD + media));
    }
}
