package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.p25.issi.PacketType.END;
import static org.crosspatch.p25.issi.PacketType.START;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which real equipment departs from NIST's timers and packets, one to a test. */
class RealEquipmentQuirksTest {
    private static final String NO_UNIT = "00000000 000000 00";
    private static final Talker C5 = Talker.of(new RadioId(0xC5), false).withHomeNetwork("abcde.002");

    private final Rig rig = Rig.serving();
    private final PeerRtp line = rig.join(rig.inviteFromHome());

    @Test
    void theFirstVoiceMayComeLongAfterTheStart() {
        line.announce(START, 3);
        rig.host.advanceMillis(1500);
        line.voice(3, 0, 8);

        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 8));
    }

    @Test
    void progressAloneOpensASpurtAndSilenceClosesIt() {
        line.voice(3, 0, 8);
        rig.host.advanceMillis(1000);

        assertThat(rig.only().talker()).isEqualTo(C5);
        assertThat(rig.only().hasEnded()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1000", "4, 20"})
    void laterEndsAndStartsOfOneSpurtLeaveTheNextAlone(int ends, int apartMillis) {
        line.voice(3, 0, 8);
        line.signal(END, 3);
        line.announce(START, 5);
        for (int i = 1; i < ends; i++) {
            rig.host.advanceMillis(apartMillis);
            line.signal(END, 3);
        }
        line.announce(START, 3);
        line.voice(5, 0, 8);

        assertThat(rig.host.receptions())
                .extracting(RecordedReception::hasEnded)
                .containsExactly(true, false);
        assertThat(rig.host.receptions()).allMatch(over -> over.frames().size() == 8);
    }

    @Test
    void zeroOptionsPriorityAndUnitInProgressDoNotUndoTheStart() {
        line.announce(START, 3, 0x84, "abcde002 0000c5 14");
        line.voice(6, 0, NO_UNIT, 0, 8);

        assertThat(rig.only().talkers()).containsExactly(new Talker(C5.radio(), "", true, 104, "abcde.002"));
    }

    @Test
    void aUnitThatIsZeroAtFirstIsNamedLater() {
        line.voice(6, 4, NO_UNIT, 0, 4);
        line.voice(3, 4, 8);

        assertThat(rig.only().talkers()).containsExactly(Talker.UNKNOWN, C5);
        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 8));
    }

    @Test
    void ordinaryAudioMarkedAsLosingIsHeardUnlessThePeerIsListed() {
        line.voice(7, 4, PeerRtp.UNIT_C5, 0, 8);
        Rig strict = Rig.serving("discard-losing-audio", Rig.A);
        strict.join(strict.inviteFromHome()).voice(7, 4, PeerRtp.UNIT_C5, 0, 8);

        assertThat(rig.only().frames()).hasSize(8);
        assertThat(strict.host.receptions()).isEmpty();
    }

    @Test
    void losingAudioBesideTheWinnerIsDropped() {
        line.voice(3, 0, 4);
        line.voice(11, 4, "abcde002 000099 04", 0, 4);
        line.voice(3, 4, 8);

        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 8));
    }

    @Test
    void aHeartbeatInMidSpurtChangesNothing() {
        line.voice(3, 0, 4);
        line.signal(PacketType.HEARTBEAT, 0);
        line.signal(PacketType.HEARTBEAT_QUERY, 0);
        line.voice(3, 4, 8);

        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 8));
        assertThat(line.sent()).containsExactly("HEARTBEAT 0");
    }

    @Test
    void aTalkersWacnThatTheHomeOverwroteDoesNotMakeANewTalker() {
        line.announce(START, 3, 4, "00001001 0000c5 04");
        line.voice(3, 0, 8);

        assertThat(rig.only().talkers()).containsExactly(C5.withHomeNetwork("00001.001"));
    }

    @Test
    void unknownBlocksAreSkippedByLengthAndAClearEBitIsIgnored() {
        line.raw("85 01000004 bf000004 0b000008 99000002 0000000e 02040600 9002aabb" + PeerRtp.UNIT_C5 + "ffff c2"
                + Calls.hex(Calls.speech(0)) + "0000");

        assertThat(rig.only().talker()).isEqualTo(C5);
        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 1));
        assertThat(rig.host.count("blocks_skipped")).isEqualTo(2);
    }

    @Test
    void aCallIsLostAfterFourOfThePeersHeartbeatsNotTheGatewaysOwn() {
        line.raw("81 81000004 09 00 00 1e");
        rig.host.advanceMillis(119_000);
        assertThat(rig.asked("BYE")).isEmpty();
        rig.host.advanceMillis(1000);

        assertThat(rig.asked("BYE")).hasSize(1);
        assertThat(line.socket().isClosed()).isTrue();
    }

    @Test
    void voiceFromAnotherAddressIsNotHeard() {
        new PeerRtp(rig.host, line.socket(), Rig.ADDRESSES.get(Rig.B)).voice(3, 0, 8);

        assertThat(rig.host.receptions()).isEmpty();
        assertThat(rig.host.count("packets_foreign")).isEqualTo(8);
    }

    @Property(seed = "25", tries = 200)
    void afterAnyPacketsInEitherRoleEverySpurtEndsAndCloseLeavesNothing(
            @ForAll @Size(max = 40) List<PacketType> types, @ForAll long seed, @ForAll boolean home) {
        Random random = new Random(seed);
        Rig any = home ? new Rig(List.of(Rig.A, Rig.B)) : Rig.serving();
        PeerRtp wire = any.join(home ? any.inviteFromServing(Rig.A) : any.inviteFromHome());
        any.asked("INVITE").forEach(invite -> invite.answer(200, Rig.sdp(Rig.B, 25_000)));
        Transmission call = any.transmit();
        for (PacketType type : types) {
            byte[] junk = new byte[random.nextInt(30)];
            random.nextBytes(junk);
            wire.raw("82 81000004" + HexFormat.of().formatHex(junk));
            wire.announce(type, random.nextInt(5), random.nextInt(256), PeerRtp.UNIT_C5);
            wire.voice(random.nextInt(5), 0, random.nextInt(3));
            any.host.receptions().stream()
                    .map(RecordedReception::feedback)
                    .forEach(floor -> List.<Runnable>of(
                                    floor::granted, floor::queued, floor::denied, floor::revoked, () -> {})
                            .get(random.nextInt(5))
                            .run());
        }
        call.end();
        any.host.advanceMillis(13_000);
        assertThat(any.host.receptions()).allMatch(RecordedReception::hasEnded);
        assertThat(any.listener.events()).last().isIn("ended", "failed");

        any.channel.close();
        any.host.advanceMillis(100);
        assertThat(any.host.loop().pendingTasks()).isZero();
        assertThat(any.host.sockets()).allMatch(FakeSocket::isClosed);
    }
}
