package org.crosspatch.p25.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.p25.Calls.ENGINE;
import static org.crosspatch.p25.Calls.frames;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TalkerIdentityTest {
    private static final String MOTOROLA_GPS = "0090112233445566aa";

    private final ConventionalRig air = new ConventionalRig(Calls.GROUP, 1);

    @Test
    void holdsSpeechUntilLinkControlIsCheckedThenPassesItFromTheFirstFrame() {
        List<VoiceFrame> call = frames(ENGINE, 18);
        air.clearHeader().send(call.subList(0, 7));
        assertThat(air.host.receptions()).isEmpty();

        air.send(call.subList(7, 8));
        assertThat(air.only().talkers()).containsExactly(ENGINE);
        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 8));
    }

    @Property(seed = "25")
    void lateEntryAtAnyFrameLosesNothingAndNamesTheTalker(@ForAll @IntRange(max = 17) int first) {
        ConventionalRig late = new ConventionalRig(Calls.GROUP, 1)
                .send(frames(ENGINE, 54).subList(first, 54))
                .end();

        assertThat(late.only().talkers()).containsExactly(ENGINE);
        assertThat(late.only().frames()).isEqualTo(Calls.hex(first, 54));
    }

    @Test
    void aRealQuantarsVendorWordNeverNamesATalker() {
        Map<String, String> words =
                Trace.words("v24-quantar-frames.txt").collect(Collectors.toMap(line -> line[0], line -> line[1]));
        List<VoiceFrame> call = frames(ENGINE, 72);
        for (int ldu = 0; ldu < 8; ldu += 2) {
            ConventionalRig.withWord(call, ldu, words.get(ldu % 4 == 0 ? "lcw_motorola" : "lcw_standard"));
        }
        air.send(call).end();

        assertThat(air.only().talkgroup()).isEqualTo(new TalkgroupId(1));
        assertThat(air.only().talkers()).containsExactly(Talker.of(new RadioId(8_080_303), false));
        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 72));
    }

    @ParameterizedTest
    @ValueSource(strings = {MOTOROLA_GPS, "630102030405060708", "4f0000000000000123", "000000000000000000"})
    void otherWordsInACallChangeNothing(String word) {
        air.clearHeader()
                .send(ConventionalRig.withWord(frames(ENGINE, 54), 2, word))
                .end();

        assertThat(air.only().talkers()).containsExactly(ENGINE);
        assertThat(air.only().frames()).hasSize(54);
    }

    @Test
    void anUnknownTalkerGoesThroughOnTheHeadersTalkgroupAndIsNamedLater() {
        List<VoiceFrame> call = ConventionalRig.withWord(
                ConventionalRig.withWord(frames(ENGINE, 54), 0, MOTOROLA_GPS), 2, MOTOROLA_GPS);
        air.clearHeader().send(call).end();

        assertThat(air.only().talkgroup()).isEqualTo(Calls.TALKGROUP);
        assertThat(air.only().talkers()).containsExactly(Talker.UNKNOWN, ENGINE);
        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 54));
    }

    @Test
    void withNoHeaderEitherItGoesToTheOnlyTalkgroupButIsNeverGuessedAmongSeveral() {
        List<VoiceFrame> call = ConventionalRig.withWord(
                ConventionalRig.withWord(frames(ENGINE, 36), 0, MOTOROLA_GPS), 2, MOTOROLA_GPS);

        assertThat(new ConventionalRig(7).send(call).only().talkgroup()).isEqualTo(new TalkgroupId(7));
        assertThat(air.send(call).end().host.receptions()).isEmpty();
        assertThat(air.host.count("calls_unidentified")).isEqualTo(1);
    }

    @Test
    void aCallTooShortForLinkControlIsStillHeard() {
        air.clearHeader().send(frames(ENGINE, 5)).end();

        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 5));
    }

    @Test
    void aNewTalkerWithoutAnEndStartsANewReception() {
        Talker ladder = Talker.of(new RadioId(77), false);
        air.clearHeader().send(frames(ENGINE, 18)).send(frames(ladder, 18));

        assertThat(air.host.receptions()).extracting(RecordedReception::talker).containsExactly(ENGINE, ladder);
        assertThat(air.host.receptions())
                .extracting(RecordedReception::hasEnded)
                .containsExactly(true, false);
        assertThat(air.host.receptions())
                .flatExtracting(RecordedReception::frames)
                .hasSize(36);
    }

    @Test
    void anEmergencyRaisedInMidCallIsPassedOn() {
        air.send(ConventionalRig.withWord(frames(ENGINE, 36), 2, "00008400012300abcd"));

        assertThat(air.only().talkers()).containsExactly(ENGINE, Talker.of(ENGINE.radio(), true));
    }

    @Test
    void aPrivateCallIsNotPutOnTheTalkgroup() {
        String unitToUnit = "03000400000700abcd";
        ConventionalRig single = new ConventionalRig(Calls.GROUP).clearHeader();
        single.send(ConventionalRig.withWord(
                        ConventionalRig.withWord(frames(ENGINE, 36), 0, unitToUnit), 2, unitToUnit))
                .end();

        assertThat(single.host.receptions()).isEmpty();
        assertThat(single.host.count("calls_private")).isEqualTo(1);
    }
}
