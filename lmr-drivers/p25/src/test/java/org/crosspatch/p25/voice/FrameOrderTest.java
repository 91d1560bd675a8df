package org.crosspatch.p25.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.p25.Calls.ENGINE;
import static org.crosspatch.p25.Calls.frames;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;

class FrameOrderTest {
    @Property(seed = "25", tries = 300)
    void swappedRepeatedAndLostFramesKeepTheirPlaces(@ForAll long seed) {
        Random random = new Random(seed);
        List<VoiceFrame> call = frames(ENGINE, 90);
        List<String> expected = new ArrayList<>(Calls.hex(0, 90));
        ConventionalRig air = new ConventionalRig(Calls.GROUP).clearHeader();
        for (int i = 0; i < 90; i += 2) {
            VoiceFrame first = call.get(i);
            VoiceFrame second = call.get(i + 1);
            switch (random.nextInt(8)) {
                case 0 -> air.send(List.of(second, first));
                case 1 -> air.send(List.of(first, second, first));
                case 2 -> {
                    air.send(List.of(second));
                    expected.set(i, RecordedReception.LOST);
                }
                default -> air.send(List.of(first, second));
            }
        }

        assertThat(air.end().only().frames()).isEqualTo(expected);
    }

    @Property(seed = "25")
    void aGapShorterThanASuperframeIsFilledToItsLength(@ForAll @IntRange(min = 1, max = 17) int gap) {
        List<VoiceFrame> call = frames(ENGINE, 72);
        ConventionalRig air = new ConventionalRig(Calls.GROUP).clearHeader().send(call.subList(0, 20));
        air.host.advanceMillis(20L * gap);
        air.send(call.subList(20 + gap, 72)).end();

        List<String> expected = new ArrayList<>(Calls.hex(0, 72));
        Collections.fill(expected.subList(20, 20 + gap), RecordedReception.LOST);
        assertThat(air.only().frames()).isEqualTo(expected);
    }

    @Property(seed = "25")
    void aLongerGapIsReportedButAStallIsNot(@ForAll @IntRange(min = 19, max = 35) int gap, @ForAll boolean lost) {
        List<VoiceFrame> call = frames(ENGINE, 72);
        ConventionalRig air = new ConventionalRig(Calls.GROUP).clearHeader().send(call.subList(0, 20));
        air.host.advanceMillis(20L * gap);
        air.send(call.subList(lost ? 20 + gap : 20, 72)).end();

        assertThat(air.only().wasInterrupted()).isEqualTo(lost);
    }

    @Test
    void anEndLongAfterTheLastFrameIsReported() {
        ConventionalRig air = new ConventionalRig(Calls.GROUP).send(frames(ENGINE, 18));
        air.host.advanceMillis(800);

        assertThat(air.end().only().wasInterrupted()).isTrue();
    }

    @Test
    void aHeaderThatTheFirstFrameOvertookBelongsToItsCall() {
        List<VoiceFrame> call = frames(ENGINE, 18);
        ConventionalRig air = new ConventionalRig(Calls.GROUP)
                .send(call.subList(0, 1))
                .clearHeader()
                .send(call.subList(1, 18));

        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 18));
    }

    @Test
    void aLateFrameAfterTheEndDoesNotDisturbTheNextCall() {
        List<VoiceFrame> call = frames(ENGINE, 18);
        ConventionalRig air = new ConventionalRig(Calls.GROUP)
                .send(call.subList(17, 18))
                .clearHeader()
                .send(call);

        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 18));
    }

    @Test
    void aCallWhoseEndIsLostEndsAfterASecond() {
        ConventionalRig air = new ConventionalRig(Calls.GROUP).send(frames(ENGINE, 18));
        air.host.advanceMillis(1000);

        assertThat(air.only().hasEnded()).isTrue();
        assertThat(air.only().wasInterrupted()).isTrue();
        assertThat(air.host.loop().pendingTasks()).isZero();
    }

    @Test
    void theFirstFramesMayOvertakeEachOtherAndTheHeader() {
        List<VoiceFrame> call = frames(ENGINE, 18);

        ConventionalRig air = new ConventionalRig(Calls.GROUP)
                .send(List.of(call.get(2), call.get(0), call.get(1), call.get(3)))
                .clearHeader()
                .send(call.subList(4, 18));

        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 18));
    }
}
