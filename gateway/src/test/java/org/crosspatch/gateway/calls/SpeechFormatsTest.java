package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpeechFormatsTest extends CallTest {
    static Stream<SpeechProfile> voices() {
        return Stream.of(
                SpeechProfile.AMR_WB.octetAligned(),
                SpeechProfile.AMR_WB.withModes(0, 1).withFramesPerPacket(3),
                SpeechProfile.AMR_WB.octetAligned().withModes(8).withFramesPerPacket(12));
    }

    @ParameterizedTest
    @MethodSource("voices")
    void theOfferedPackingModesAndPacketTimeAreKeptBothWays(SpeechProfile voice) {
        HostedGroup server = startIncident(voice);

        RadioTalk radio = radioTalks(Sounds.unbroken(0.8));
        HeardOver over = server.awaitOver();
        SentOver user = server.talk(ANA, false, Sounds.unbroken(0.8));

        assertWhole(over.frames(), radio.frames());
        assertWhole(nextOnRadio(), user.frames());
        assertThat(server.unreadablePackets()).isZero();
        assertThat(over.packets().subList(0, over.packets().size() - 1))
                .allSatisfy(packet -> assertThat(packet.frames()).hasSize(voice.framesPerPacket()));
        List<Integer> allowed = voice.format().modes().isEmpty()
                ? List.of(0, 1, 2, 3, 4, 5, 6, 7, 8)
                : voice.format().modes();
        assertThat(over.frames().stream().map(frame -> FrameType.of(frame[0]))).isSubsetOf(allowed);
    }

    @Test
    void aPauseWithDtxDoesNotDropTheTransmitter() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB.withDtx());
        short[] samples = Sounds.unbroken(2).samples();
        Arrays.fill(samples, 4_000, 12_000, (short) 0);

        SentOver talk = server.talk(ANA, false, new Wav(8_000, samples));

        assertThat(talk.frames()).anyMatch(frame -> FrameType.of(frame[0]) == FrameType.SID);
        TransmittedOver over = station.awaitOver(Wait.LIMIT);
        short[] heard = over.samples();
        long loudFrames = IntStream.range(0, over.frames().size())
                .filter(frame -> Level.dbfs(Arrays.copyOfRange(heard, 160 * frame, 160 * frame + 160)) > -35)
                .count();
        assertThat(loudFrames)
                .as("frames of the second of sound around the pause")
                .isBetween(49L, 56L);
    }

    @Test
    void anOfferOfOnlyTheRadioCodecPassesItsFramesUntouched() {
        site.systemKey("lmr-codecs: {imbe: IMBE}");
        HostedGroup server = startIncident(SpeechProfile.IMBE);

        RadioTalk radio = radioTalks(Sounds.unbroken(0.8));
        assertUntouched(server.awaitOver().frames(), radio.frames());
        SentOver user = server.talk(ANA, false, Sounds.unbroken(0.8));
        assertUntouched(nextOnRadio(), user.frames());

        assertThat(site.count("frames_encoded", "media")).isZero();
    }

    @Test
    void thatOfferIsRefusedFromASystemThatIsNotSetUpForIt() {
        startFireGroup();

        assertThat(site.mcptt().group(INCIDENT, SpeechProfile.IMBE).invite(FIRE).status())
                .isEqualTo(488);
    }
}
