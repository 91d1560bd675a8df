package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.rtp.RtpHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaysChangeNothingThatIsHeardTest {
    private final Rig rig = new Rig();
    private final Peer listener = rig.peer(Peer.PCM);
    private final Peer talker = rig.talker(Peer.PCM, listener.leg);

    @ParameterizedTest
    @CsvSource({"82, 0, 0", "82, -30, -4800", "82, 30000, 999999999", "82, -2, 0", "81, -30, 0", "81, 9000, -70000"})
    void aTalkerStaysOneOverWhateverItsHeaderDoes(int ssrc, int sequenceJump, int timestampJump) {
        talker.talk(Frames.range(0, 30));
        talker.ssrc = ssrc;
        for (int n = 30; n < 60; n++) {
            talker.send(n + sequenceJump, n * 160 + timestampJump, n == 30, Frames.loud(n));
            rig.advance(20);
        }
        talker.release();

        assertThat(talker.bursts).hasSize(1);
        assertThat(listener.numbers()).isEqualTo(Frames.range(0, 60));
    }

    @Test
    void aNewSourceThatOvertookItsFloorTakenBeginsItsOwnOverWhenThatComes() {
        talker.talk(Frames.range(0, 30));
        talker.ssrc = 82;
        talker.talk(List.of(30, 31));
        talker.burst().finish();
        rig.advance(0);
        talker.talk(Frames.range(32, 60));
        talker.release();

        assertThat(talker.bursts).extracting(burst -> burst.ssrc()).containsExactly(81, 82);
        assertThat(listener.numbers()).isEqualTo(Frames.range(0, 60));
    }

    @ParameterizedTest
    @CsvSource({"false, true, 96", "true, false, 96", "false, false, 104", "false, true, 104"})
    void amrWbIsReadInEitherPackingAndUnderAnyDynamicType(boolean agreedAligned, boolean sentAligned, int type) {
        Peer wide = rig.peer(Peer.AMR_WB);
        Peer relay = rig.talker(amrWb(agreedAligned), wide.leg);
        for (int mode = 0; mode <= 8; mode++) {
            relay.sendSpeech(packet(sentAligned, type, mode));
            rig.advance(20);
        }
        relay.release();

        assertThat(wide.frames())
                .containsExactlyElementsOf(
                        Frames.range(0, 9).stream().map(Frames::amrWb).toList());
    }

    @Test
    void otherCodecsAndTelephoneEventsAreNotTakenForAmrWb() {
        Peer relay = rig.peer(Peer.AMR_WB);
        relay.sendSpeech(packet(false, Peer.RADIO_CODEC_TYPE, 0));
        relay.sendSpeech(packet(false, 8, 0));
        ByteBuffer event = ByteBuffer.allocate(16);
        new RtpHeader().set(true, 101, 0, 0, 1).write(event);
        relay.sendSpeech(event.putInt(0x0FFF_FDF0).flip());

        assertThat(relay.bursts).isEmpty();
        assertThat(rig.monitor.count("packets_wrong_payload_type")).isEqualTo(3);
    }

    private static ByteBuffer packet(boolean aligned, int type, int mode) {
        return Peer.packet(
                amrWb(aligned),
                new RtpHeader().set(mode == 0, type, mode, 320 * mode, 1),
                PacketFrames.NO_MODE_REQUEST,
                Frames.amrWb(mode));
    }

    private static SpeechFormat amrWb(boolean aligned) {
        return new SpeechFormat(96, Codec.AMR_WB, "AMR-WB", aligned, List.of());
    }
}
