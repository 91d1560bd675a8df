package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.srtp.Srtp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectedSpeechIsRelayedTest extends KeyedRig {
    private static final GroupId TEMPORARY = GroupId.of("sip:incident@mc.example");

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unchangedToProtectedLegsAndDecryptedForClearOnes(boolean longMki) {
        Sealed listener = sealedPeer();
        Peer clear = rig.peer(Peer.PCM);
        Sealed talker = talkerTo(listener.peer().leg, clear.leg);

        List<byte[]> sent = talk(talker, speechKey(1, 0x0ABCDEF1, longMki), 0, 30);
        talker.peer().release();

        assertThat(listener.speech()).containsExactlyElementsOf(sent);
        assertThat(clear.numbers()).isEqualTo(Frames.range(0, 30));
        assertThat(rig.played).isOne();
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void heldSpeechGoesOutWholeAndAtItsOwnPace(boolean hasKey) {
        groupKeys.put(Rig.GROUP, hasKey ? List.of(1) : List.of());
        Sealed listener = sealedPeer();
        Sealed talker = sealedPeer();
        List<byte[]> sent = talk(talker, talkerKey(1, ANA), 0, 50);

        rig.route(talker.peer().burst(), listener.peer().leg);
        rig.advance(190);
        assertThat(listener.speech()).hasSize(10);
        talker.peer().release();

        assertThat(listener.speech()).containsExactlyElementsOf(sent);
        assertThat(rig.played).isOne();
    }

    @Test
    void aLateListenerStartsWhereTheOthersAre() {
        Sealed early = sealedPeer();
        Sealed late = sealedPeer();
        Sealed talker = talkerTo(early.peer().leg);
        talk(talker, talkerKey(1, ANA), 0, 20);

        rig.route(
                talker.peer().burst(),
                Talker.UNKNOWN,
                Rig.listeners(Burst.Start.LIVE, early.peer().leg, late.peer().leg));
        talk(talker, talkerKey(1, ANA), 20, 30);

        assertThat(late.opened(talkerKey(1, ANA))).isEqualTo(Frames.range(20, 30));
    }

    @Test
    void withoutTheKeyOnlyProtectedLegsHearAndAnAlarmStandsUntilItComes() {
        groupKeys.clear();
        Sealed listener = sealedPeer();
        Peer clear = rig.peer(Peer.PCM);
        Sealed talker = talkerTo(listener.peer().leg, clear.leg);

        List<byte[]> sent = new ArrayList<>(talk(talker, talkerKey(1, ANA), 0, 10));
        assertThat(clear.packets).isEmpty();
        assertThat(rig.monitor.alarms).containsOnlyKeys("key of " + Rig.GROUP);
        groupKeys.put(Rig.GROUP, List.of(1));
        sent.addAll(talk(talker, talkerKey(1, ANA), 10, 20));
        talker.peer().release();

        assertThat(listener.speech()).containsExactlyElementsOf(sent);
        assertThat(clear.numbers()).isEqualTo(Frames.range(10, 20));
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @Test
    void withoutTheKeyARadioIsNotSentInClear() {
        groupKeys.clear();
        Sealed listener = sealedPeer();
        Rig.Radio radio = radioTo(List.of(listener));
        radio.talk(0, 10);
        radio.release();

        assertThat(listener.speech()).isEmpty();
        assertThat(rig.monitor.count("packets_without_key")).isEqualTo(10);
    }

    @Test
    void aLegWithAnotherPayloadTypeGetsItUnderTheGatewaysOwnKey() {
        Sealed listener = sealedPeer(new SpeechFormat(101, Codec.PCM, "PCM", false, List.of()), BOTH);
        Sealed talker = talkerTo(listener.peer().leg);

        talk(talker, talkerKey(1, ANA), 0, 10);
        talker.peer().release();

        assertThat(listener.opened(talkerKey(1, GATEWAY))).isEqualTo(Frames.range(0, 10));
    }

    @Test
    void theTrailerIsAddedAndTakenOffForEachSystem() {
        Sealed plain = sealedPeer();
        Sealed trailing = sealedPeer(Peer.PCM, WITH_TRAILER);
        Sealed talker = sealedPeer(Peer.PCM, WITH_TRAILER);
        byte[] packet = new Srtp(talkerKey(1, ANA)).seal(rtp(0), 9);

        send(talker, Srtp.withTrailer(packet, 9));
        rig.route(talker.peer().burst(), plain.peer().leg, trailing.peer().leg);

        assertThat(plain.speech()).containsExactly(packet);
        assertThat(trailing.speech()).containsExactly(Srtp.withTrailer(packet, 9));
    }

    @Test
    void aTalkersSequenceNumbersMayWrap() {
        Peer clear = rig.peer(Peer.PCM);
        Sealed talker = talkerTo(clear.leg);

        talk(talker, talkerKey(1, ANA), 65_530, 65_540);
        talker.peer().release();

        assertThat(clear.packets).hasSize(10);
    }

    @Test
    void aRadiosSentenceSurvivesAMergeASplitAndAKeyChange() {
        groupKeys.put(TEMPORARY, List.of(2));
        Sealed listener = sealedPeer();
        Rig.Radio radio = radioTo(List.of(listener));
        radio.talk(0, 20);
        listener.peer().leg.protect(listener.protection().under(TEMPORARY));
        radio.talk(20, 40);
        listener.peer().leg.protect(listener.protection());
        radio.talk(40, 60);
        groupKeys.put(Rig.GROUP, List.of(1, 4));
        radio.talk(60, 90);
        radio.release();

        List<List<Integer>> parts = Stream.of(1, 2, 4)
                .map(id -> listener.opened(talkerKey(id, ENGINE)))
                .toList();
        assertThat(parts.stream().flatMap(List::stream).sorted()).isEqualTo(Frames.range(0, 90));
        assertThat(parts.get(0)).contains(0, 50);
        assertThat(parts.get(1)).hasSize(20).contains(30);
        assertThat(parts.get(2)).contains(89);
    }
}
