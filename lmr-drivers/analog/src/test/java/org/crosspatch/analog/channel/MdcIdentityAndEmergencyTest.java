package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.analog.Sounds.indexOf;
import static org.crosspatch.analog.Sounds.join;
import static org.crosspatch.analog.Sounds.silence;
import static org.crosspatch.analog.mdc.MdcBurst.sound;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.junit.jupiter.api.Test;

class MdcIdentityAndEmergencyTest {
    private static final RadioId RADIO = new RadioId(0x1234);
    private static final short[] WORDS = Sounds.tone(400, -20, 600);
    private static final short[] ID = sound(MdcPacket.leadingId(0x1234));
    private static final short[] ALARM = sound(MdcPacket.emergency(0x1234));

    private final AnalogRig bench = AnalogRig.network("mdc", "both");

    @Property(seed = "6", tries = 160)
    void theBurstNamesTheTalkerAndIsMutedWhereverItFalls(@ForAll @IntRange(max = 159) int offset) {
        AnalogRig fresh = AnalogRig.network("mdc", "receive");
        fresh.hearOver(new short[offset], ID, silence(5), WORDS);

        assertThat(fresh.overs())
                .singleElement()
                .satisfies(over -> assertThat(over.talkers()).containsExactly(Talker.of(RADIO, false)));
        assertThat(indexOf(join(new short[offset + ID.length + 40], WORDS), fresh.heard(0)))
                .isZero();
    }

    @Test
    void aBurstAtTheVeryEndNamesThatOverAndNotTheNext() {
        short[] trailing = sound(MdcPacket.trailingId(0x1234));
        bench.hearOver(WORDS, new short[1600 - trailing.length], trailing);
        bench.host.advanceMillis(1000);
        bench.hearOver(WORDS);

        assertThat(bench.overs()).extracting(over -> over.talker().radio()).containsExactly(RADIO, null);
        assertThat(bench.heard(0)).isEqualTo(join(WORDS, silence(200)));
    }

    @Test
    void underVoxTheNameWaitsForTheFirstWord() {
        AnalogRig vox = AnalogRig.network("mdc", "receive", "detect", "vox");
        vox.hearOver(ID, silence(1500), WORDS);
        assertThat(vox.overs())
                .singleElement()
                .satisfies(over -> assertThat(over.talker().radio()).isEqualTo(RADIO));
    }

    @Test
    void anEmergencyBurstRaisesAnAlertAndIsAcknowledgedOnceTheRadioListens() {
        bench.hear(join(ALARM, silence(10), WORDS, WORDS));
        assertThat(bench.host.alerts()).containsExactly(new FakeChannelHost.Alert(TalkgroupId.NONE, RADIO, true));
        assertThat(bench.overs().get(0).talker()).isEqualTo(Talker.of(RADIO, true));
        assertThat(bench.isKeyed() || !bench.sent.isEmpty()).isFalse();

        bench.receiver.flushed();
        bench.host.advanceMillis(1000);
        assertThat(bench.sent)
                .singleElement()
                .satisfies(air -> assertThat(indexOf(sound(MdcPacket.acknowledgement(0x1234)), air))
                        .isZero());
        assertThat(bench.isKeyed()).isFalse();
    }

    @Test
    void aReceiveOnlyChannelRaisesTheAlertAndNeverKeys() {
        AnalogRig quiet = AnalogRig.network("mdc", "receive");
        quiet.hearOver(ALARM);
        quiet.host.advanceMillis(5000);

        assertThat(quiet.host.alerts()).hasSize(1);
        assertThat(quiet.overs()).isEmpty();
        assertThat(quiet.sent).isEmpty();
    }

    @Test
    void onlyThatRadiosSpeechIsFlaggedUntilItsAlertIsCancelled() {
        bench.hearOver(ALARM);
        assertThat(isFlagged(ID)).isTrue();
        assertThat(isFlagged(sound(MdcPacket.leadingId(7)))).isFalse();
        bench.path.callChanged(TalkgroupId.NONE, true, true);
        bench.path.callChanged(TalkgroupId.NONE, false, false);
        assertThat(isFlagged(ID)).isTrue();

        bench.path.alert(TalkgroupId.NONE, Talker.of(RADIO, false), false);
        assertThat(isFlagged(ID)).isFalse();
    }

    @Test
    void theFlagEndsWithTheGroupsEmergencyOrInTime() {
        bench.hearOver(ALARM);
        bench.path.callChanged(TalkgroupId.NONE, true, true);
        bench.path.callChanged(TalkgroupId.NONE, true, false);
        assertThat(isFlagged(ID)).isFalse();

        bench.hearOver(ALARM);
        bench.host.advance(Duration.ofMinutes(10));
        assertThat(isFlagged(ID)).isFalse();
    }

    @Test
    void anOverToTheRadiosStartsWithItsEmergencyAndItsTalker() {
        bench.talk(Talker.of(RADIO, true), WORDS);
        short[] air = bench.sent.get(0);
        assertThat(List.of(indexOf(ALARM, air), indexOf(ID, air), indexOf(WORDS, air)))
                .containsExactly(0, 1440, 2880);
    }

    @Test
    void aNumberTooLargeForMdcIsSentAsTheGatewaysOwn() {
        bench.talk(Talker.of(new RadioId(0x11234), false), WORDS);
        assertThat(indexOf(sound(MdcPacket.leadingId(0x9999)), bench.sent.get(0)))
                .isZero();
    }

    @Test
    void anEmergencyInMidOverFollowsTheSpeechEvenIfTheOverIsCutOff() {
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.of(RADIO, false), new RecordingListener());
        bench.host.advanceMillis(180);
        over.update(Talker.of(RADIO, true));
        bench.speak(over, WORDS);
        over.abort();
        bench.host.advanceMillis(1000);

        assertThat(indexOf(WORDS, bench.sent.get(0))).isPositive();
        assertThat(indexOf(ALARM, bench.sent.get(1))).isZero();
    }

    @Test
    void anAlertIsSentAloneAnOverWaitsForItAndItsEchoRaisesNothing() {
        bench.path.alert(TalkgroupId.NONE, Talker.of(RADIO, true), true);
        bench.host.advanceMillis(340);
        bench.talk(Talker.UNKNOWN, WORDS);
        bench.hearOver(bench.sent.get(0));

        assertThat(indexOf(ALARM, bench.sent.get(0))).isZero();
        assertThat(indexOf(WORDS, bench.sent.get(1))).isPositive();
        assertThat(bench.host.alerts()).isEmpty();
    }

    private boolean isFlagged(short[] id) {
        bench.host.advanceMillis(5000);
        bench.hearOver(id, WORDS);
        return bench.overs().get(bench.overs().size() - 1).talker().emergency();
    }
}
