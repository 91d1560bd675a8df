package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.rtp.RtpHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each packet is up to 60 ms late, and the jitter time is left at 40 ms. */
class JitterIsLearntTest {
    private static final int FRAMES = 60;

    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Peer talker = rig.talker(Peer.PCM, rig.outlet(station));
    private int sent;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void hardlyAFrameThatArrivesIsLost(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Long> missed = Stream.generate(() -> over(random, 60))
                .limit(20)
                .map(heard -> FRAMES
                        - heard.stream().filter(number -> number != Frames.LOST).count())
                .toList();

        assertThat(missed).allMatch(frames -> frames <= 2);
        assertThat(missed.stream().mapToLong(frames -> frames).sum())
                .as("%s", missed)
                .isLessThanOrEqualTo(4);
    }

    @Test
    void theDelayGoesAgainOnceTheLinkIsSteady() {
        SplittableRandom random = new SplittableRandom(1);
        long steady = delayOfOver(random, 0);
        IntStream.range(0, 3).forEach(over -> over(random, 100));
        assertThat(delayOfOver(random, 0)).isGreaterThan(steady + 15);

        IntStream.range(0, 12).forEach(over -> over(random, 0));

        assertThat(delayOfOver(random, 0)).isLessThan(steady + 5);
    }

    private long delayOfOver(RandomGenerator random, int jitterMillis) {
        long start = rig.millis();
        over(random, jitterMillis);
        return station.last().times.get(0) - start;
    }

    private List<Integer> over(RandomGenerator random, int jitterMillis) {
        for (int n = 0; n < FRAMES; n++) {
            int number = n;
            int sequence = sent++;
            int timestamp = (int) (rig.millis() / 20 + n) * 160;
            rig.network.clock.schedule(
                    Duration.ofMillis(20L * n + random.nextInt(jitterMillis + 1)),
                    () -> rig.network.deliver(
                            Peer.packet(
                                    Peer.PCM,
                                    new RtpHeader().set(number == 0, 97, sequence, timestamp, talker.ssrc),
                                    PacketFrames.NO_MODE_REQUEST,
                                    Frames.loud(number)),
                            talker.speech,
                            talker.leg.speechAddress()));
        }
        rig.advance(20 * FRAMES + random.nextInt(jitterMillis + 1));
        talker.release();
        return station.last().numbers();
    }
}
