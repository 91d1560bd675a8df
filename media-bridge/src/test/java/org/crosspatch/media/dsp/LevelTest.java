package org.crosspatch.media.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.crosspatch.media.codec.Recordings;
import org.junit.jupiter.api.Test;

class LevelTest {
    @Test
    void aSineReadsThreeDecibelsBelowItsPeak() {
        assertThat(Level.dbfs(Recordings.tone(1000, 8000, 160, 3277))).isCloseTo(-23.01, within(0.01));
    }

    @Test
    void silenceAndNothingReadAsTheFloor() {
        assertThat(Level.dbfs(new short[160])).isEqualTo(Level.SILENCE_DBFS);
        assertThat(Level.dbfs(new short[] {1000}, 0)).isEqualTo(Level.SILENCE_DBFS);
    }
}
