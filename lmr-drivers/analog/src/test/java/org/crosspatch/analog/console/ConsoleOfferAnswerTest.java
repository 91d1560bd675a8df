package org.crosspatch.analog.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleOfferAnswerTest {
    private static final InetAddress CONSOLE = InetAddress.getLoopbackAddress();
    private static final SipAddress LOCAL = new SipAddress(SipAddress.Transport.UDP, "127.0.0.9", 5060);

    @Test
    void theOtherLawIsAcceptedAndOtherStreamsAreDeclined() throws Exception {
        ConsoleOfferAnswer.Agreement agreed =
                answer(SdpFormat.PCMU, "m=video 7000 RTP/AVP 96|m=audio 6000 RTP/AVP 18 8 101");
        assertThat(agreed.agreedMedia())
                .isEqualTo(new AgreedMedia(
                        SdpFormat.PCMA,
                        8,
                        new InetSocketAddress(CONSOLE, 6000),
                        new InetSocketAddress(CONSOLE, 6001),
                        true));
        assertThat(agreed.answer().toBody().text().lines())
                .containsSubsequence(
                        "c=IN IP4 127.0.0.9", "m=video 0 RTP/AVP 96", "m=audio 4000 RTP/AVP 8", "a=sendrecv");
    }

    @Test
    void tetraKeepsTheConsolesPayloadType() throws Exception {
        assertThat(answer(SdpFormat.TETRA, "m=audio 6000 RTP/AVP 0 111|a=rtpmap:111 tetra/8000/1")
                        .answer()
                        .toBody()
                        .text()
                        .lines())
                .contains("m=audio 4000 RTP/AVP 111", "a=rtpmap:111 TETRA/8000", "a=ptime:60");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a=sendonly", "a=inactive", "c=IN IP4 0.0.0.0"})
    void aConsoleThatHoldsTheCallIsSentNothing(String line) throws Exception {
        assertThat(answer(SdpFormat.PCMU, "m=audio 6000 RTP/AVP 0|" + line)
                        .agreedMedia()
                        .listening())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "m=audio 6000 RTP/AVP 18, same codec",
        "m=audio 6000 RTP/SAVP 0, unencrypted",
        "m=audio 6000 RTP/AVP 0|c=IN IP4 127.0.0.2, accept-from",
        "m=audio 6000 RTP/AVP 0|c=IN IP4 console.example, no IP address"
    })
    void anOfferThatCannotBeUsedSaysWhy(String lines, String reason) {
        assertThatThrownBy(() -> answer(SdpFormat.PCMU, lines))
                .isInstanceOf(UnusableMediaException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "6", tries = 500)
    void audioGoesOnlyToTheConsoleWhateverItOffers(@ForAll("lines") List<String> lines, @ForAll SdpFormat format)
            throws MalformedException {
        try {
            AgreedMedia agreedMedia = answer(format, String.join("|", lines)).agreedMedia();
            assertThat(agreedMedia.listening() ? agreedMedia.rtp().getAddress() : CONSOLE)
                    .isEqualTo(CONSOLE);
            assertThat(agreedMedia.payloadType()).isBetween(0, 127);
        } catch (UnusableMediaException e) {
            assertThat(e).hasMessageStartingWith("it ");
        }
    }

    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.of(
                        "m=audio 65535 RTP/AVP 0 8 99",
                        "m=audio 0 RTP/AVP 0",
                        "m=audio 2 RTP/AVP 99999999999 x 200",
                        "a=rtpmap:99 TETRA/8000",
                        "a=rtpmap:200 TETRA/8000",
                        "a=rtpmap:x TETRA/8000",
                        "a=rtcp:99999",
                        "a=rtcp:",
                        "a=rtcp:9 IN IP4 127.0.0.2",
                        "c=IN IP4 127.0.0.2",
                        "c=IN IP4 0.0.0.0",
                        "c=",
                        "a=recvonly")
                .list()
                .ofMaxSize(8);
    }

    private static ConsoleOfferAnswer.Agreement answer(SdpFormat format, String lines)
            throws MalformedException, UnusableMediaException {
        ConsoleOfferAnswer offerAnswer = new ConsoleOfferAnswer(
                format, Set.of(CONSOLE), new ConsoleOfferAnswer.Ports(new InetSocketAddress(4000), 4001));
        return offerAnswer.answer(Sdp.parse(("v=0|c=IN IP4 127.0.0.1|" + lines).replace('|', '\n')), LOCAL);
    }
}
