package org.crosspatch.bench.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The measuring instruments, on speech whose delay is known. No clock is read. */
class DelayIsMeasuredTest {
    private static final long MILLISECOND = 1_000_000;
    private static final long FRAME = 20 * MILLISECOND;

    private final LatencyHistogram lateness = new LatencyHistogram();
    private final LatencyHistogram delays = new LatencyHistogram();

    @ParameterizedTest
    @EnumSource(names = {"PCMU", "IMBE", "AMR_WB"})
    void theDelayIsTheLinesPlusTheCodecsFrameAndLookAhead(Codec codec) throws IOException {
        ReferenceSpeech reference = reference("m1");

        int missing = hear(reference, codec, reference.frames(codec), 70);

        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            double expected = 70 + 20 + 1000.0 * encoder.lookAheadSamples() / codec.sampleRate();
            assertThat(delays.summary().p50()).isCloseTo(expected, within(3.0));
            assertThat(delays.summary().max()).isCloseTo(expected, within(12.0));
        }
        assertThat(delays.summary().count()).isGreaterThan(20);
        assertThat(missing).isZero();
        assertThat(lateness.summary().max()).isZero();
    }

    @Test
    void aListenerWhoHearsOnlySilenceMissesEveryWord() throws IOException {
        ReferenceSpeech reference = reference("m1");

        int missing = hear(reference, Codec.IMBE, Collections.nCopies(1250, new byte[0]), 70);

        assertThat(missing).isGreaterThan(20);
        assertThat(delays.summary().count()).isZero();
    }

    @Test
    void anotherTalkersSpeechIsNotTakenForTheReference() throws IOException {
        int missing = hear(reference("m1"), Codec.PCMU, reference("f2").frames(Codec.PCMU), 70);

        assertThat(missing).isGreaterThan(10);
    }

    @Test
    void aStreamThatFallsBehindStaysLateUntilTheNextOver() {
        ArrivalRecorder recorder = new ArrivalRecorder(Codec.IMBE);
        recorder.startRecording(lateness);

        for (long millis : new long[] {3, 20, 40, 85, 105, 125}) {
            recorder.hear(new byte[0], millis * MILLISECOND);
        }
        recorder.overBegins();
        recorder.hear(new byte[0], 900 * MILLISECOND);

        assertThat(lateness.summary().histogram())
                .containsExactly(new LatencyHistogram.Bar(0, 1, 4), new LatencyHistogram.Bar(20, 30, 3));
        assertThat(lateness.summary().over(20)).isEqualTo(3);
    }

    /** Plays frames to the listener of a path, so long after its talker sent its own; returns the words missing. */
    private int hear(ReferenceSpeech reference, Codec codec, List<byte[]> frames, int lineMillis) {
        Scripted end = new Scripted(codec);
        LoadPath path = new LoadPath(reference, end, List.of(end), ReferenceSpeech.LENGTH);
        path.startRecording(lateness, 0);
        path.keepTalking(0);
        for (int frame = 0; frame < frames.size(); frame++) {
            end.recorder.hear(frames.get(frame), frame * FRAME + lineMillis * MILLISECOND);
        }
        path.stopRecording(frames.size() * FRAME);
        return path.findWords(delays);
    }

    private static ReferenceSpeech reference(String clip) throws IOException {
        return new ReferenceSpeech(Wav.read(Shared.data("speech/" + clip + ".wav")));
    }

    private static final class Scripted implements LoadEndpoint, LoadEndpoint.Over {
        private final Codec codec;
        private ArrivalRecorder recorder;

        Scripted(Codec codec) {
            this.codec = codec;
        }

        @Override
        public Codec codec() {
            return codec;
        }

        @Override
        public Over say(List<byte[]> frames) {
            return this;
        }

        @Override
        public void listenWith(ArrivalRecorder listener) {
            recorder = listener;
        }

        @Override
        public OptionalLong startNanos() {
            return OptionalLong.of(0);
        }

        @Override
        public boolean hasEnded() {
            return false;
        }
    }
}
