package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.p25.issi.PacketType.END;
import static org.crosspatch.p25.issi.PacketType.REQUEST;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.p25.IssiCapture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gateway as home: its answers are those of the call's floor. */
class HomeFloorTest {
    private final Rig rig = Rig.home();
    private final PeerRtp line = rig.join(rig.inviteFromServing(Rig.A));

    @Test
    void waitsGrantsAndRevokesAsTheFloorDoesAndAnswersARepeatAgain() {
        line.announce(REQUEST, 2);
        assertThat(line.sent()).isEmpty();
        FloorFeedback floor = rig.only().feedback();
        floor.queued();
        rig.host.advanceMillis(5000);
        line.announce(REQUEST, 2);
        floor.granted();
        line.announce(REQUEST, 2);
        line.voice(2, 0, 8);
        floor.revoked();

        assertThat(floor.canStopTalker()).isTrue();
        assertThat(line.sent()).containsExactly("WAIT 2", "WAIT 2", "GRANT 2", "GRANT 2", "DENY 2");
        assertThat(rig.only().frames()).isEqualTo(Calls.hex(0, 8));
    }

    @Test
    void itsGrantIsByteForByteNists() {
        line.announce(REQUEST, 2);
        rig.only().feedback().granted();

        assertThat(line.socket().takeHex()).singleElement().asString().endsWith("00000001" + "81810000040104040a");
    }

    @Test
    void aDeniedTalkerIsToldAndItsEndFreesTheFloor() {
        line.announce(REQUEST, 2);
        rig.only().feedback().denied();
        line.signal(END, 2);

        assertThat(line.sent()).containsExactly("DENY 2");
        assertThat(rig.only().hasEnded()).isTrue();
    }

    @Test
    void aFloorThatIsSlowToAnswerIsCoveredWithWait() {
        line.announce(REQUEST, 2);
        rig.host.advanceMillis(500);
        line.announce(REQUEST, 2);

        assertThat(line.sent()).containsExactly("WAIT 2");
    }

    @Test
    void aTalkerWhoDidNotAskIsHeardAndNotAnswered() {
        line.voice(2, 0, 4);
        rig.only().feedback().granted();

        assertThat(rig.only().feedback().canStopTalker()).isFalse();
        assertThat(line.sent()).isEmpty();
    }

    @Test
    void anEncryptedRequestIsDeniedWithoutAskingTheFloor() {
        line.announce(REQUEST, 2, 0x44, PeerRtp.UNIT_C5);
        line.voice(4, 0, PeerRtp.UNIT_C5, 0, 8);

        assertThat(line.sent()).containsExactly("DENY 2");
        assertThat(rig.host.receptions()).isEmpty();
    }

    @Test
    void anEncryptedHeaderWordStopsTheVoice() {
        line.raw("03 81000004 8b000008 85000012 02040400" + PeerRtp.UNIT_C5
                + "112233445566778899 84 0001 00 0001 f7e0 00");
        line.voice(2, 0, 8);

        assertThat(rig.host.receptions()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"04, 0", "13, 103", "25, 205"})
    void theControlWordsPriorityReachesTheFloor(String priority, int floorPriority) {
        line.announce(REQUEST, 2, 0x84, "abcde002 0000c5" + priority);

        assertThat(rig.only().talker()).isEqualTo(new Talker(new RadioId(0xC5), "", true, floorPriority, "abcde.002"));
    }

    @Test
    void aConsoleOutranksRadiosByItsOwnPriority() {
        line.raw("02 81000004 8f000018 00040400" + PeerRtp.UNIT_C5 + "abcde002000009 00 abcde002000009 b0");

        assertThat(rig.only().talker()).isEqualTo(new Talker(new RadioId(0xC5), "", false, 111, "abcde.002"));
    }

    @Test
    void itsOwnTalkerIsAnnouncedFourTimesAndEndedFourTimesUnderAnOddNumber() {
        Transmission call = rig.transmit();
        Calls.speak(call, rig.host, Calls.hex(0, 90));
        call.end();
        rig.host.advanceMillis(100);

        List<FakeSocket.Sent> packets = line.socket().take();
        assertThat(packets)
                .flatMap(packet -> IssiCapture.speechIn(packet.bytes()))
                .isEqualTo(Calls.hex(0, 90));
        assertThat(packets)
                .filteredOn(packet -> packet.hex().endsWith("810000048b0000080404060aabcde00200abcd04"))
                .extracting(packet -> packet.time().toMillis())
                .containsExactly(0L, 360L, 720L, 1080L);
        assertThat(packets)
                .filteredOn(packet -> packet.hex().endsWith("810000040304060a"))
                .hasSize(4);
    }

    @Test
    void spurtNumbersStayOddAndNeverReachZero() {
        Set<String> starts = new HashSet<>();
        for (int i = 0; i < 130; i++) {
            rig.transmit().abort();
            starts.add(line.sent().get(0));
        }

        assertThat(starts).hasSize(64).allMatch(start -> start.matches("START \\d*[13579]"));
    }

    @Test
    void aPeerThatFallsSilentIsToldThatTheSpurtHasEnded() {
        Rig quiet = Rig.home("heartbeat", "1s");
        PeerRtp deaf = quiet.join(quiet.inviteFromServing(Rig.A));
        quiet.transmit();

        quiet.host.advanceMillis(5000);

        assertThat(quiet.host.count("calls_lost")).isOne();
        assertThat(deaf.sent()).endsWith("END 3");
    }
}
