package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.toolkit.audio.AudioLine;
import org.junit.jupiter.api.Test;

class LossIsReportedTest {
    private final AnalogRig rig = AnalogRig.network("mdc", "both");

    @Test
    void aMissingFrameKeepsItsPlaceThroughTheChain() {
        short[] frame = new short[AudioLine.FRAME_SAMPLES];
        IntStream.range(0, 30).forEach(number -> {
            if (number == 12) {
                rig.receiver.lost(frame);
            } else {
                rig.receiver.heard(frame);
            }
        });
        rig.receiver.flushed();

        List<String> frames = rig.overs().get(0).frames();
        assertThat(frames).hasSize(30).containsOnlyOnce(RecordedReception.LOST);
        assertThat(frames.get(12)).isEqualTo(RecordedReception.LOST);
    }

    @Test
    void anAlertWaitsOutAHoldWithANoticeAndIsSentOnceHoweverOftenItWasGiven() {
        rig.path.onHold(true);
        rig.path.alert(TalkgroupId.NONE, Talker.UNKNOWN, true);
        rig.host.advanceMillis(60_000);
        assertThat(rig.sent).isEmpty();
        assertThat(rig.host.notices()).singleElement().asString().contains("EMERGENCY", "on hold");

        rig.path.alert(TalkgroupId.NONE, Talker.UNKNOWN, true);
        rig.path.onHold(false);
        rig.host.advanceMillis(60_000);
        assertThat(rig.host.count("mdc_bursts_sent")).isOne();
    }
}
