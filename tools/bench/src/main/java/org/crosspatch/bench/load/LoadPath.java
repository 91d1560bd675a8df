package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** One talker, who says over after over, and those who listen. One thread drives it. */
public final class LoadPath {
    /** Time for the floor to fall idle. */
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** A decoder that starts in mid-speech needs a moment. */
    private static final Duration SETTLING = Duration.ofMillis(100);

    private record SpokenOver(LoadEndpoint.Over over, int millis) {}

    private final LoadEndpoint talker;
    private final ReferenceSpeech reference;
    private final int firstOverFrames;
    private final List<ArrivalRecorder> recorders = new ArrayList<>();
    private final List<SpokenOver> said = new ArrayList<>();
    private long lastTalkingNanos;
    private long fromNanos;
    private long untilNanos;

    /** The first over has a random length, so that the paths do not pause together. */
    public LoadPath(ReferenceSpeech reference, LoadEndpoint talker, List<? extends LoadEndpoint> listeners) {
        this(
                reference,
                talker,
                listeners,
                ReferenceSpeech.LENGTH
                        .multipliedBy(ThreadLocalRandom.current().nextInt(200, 1000))
                        .dividedBy(1000));
    }

    LoadPath(
            ReferenceSpeech reference,
            LoadEndpoint talker,
            List<? extends LoadEndpoint> listeners,
            Duration firstOver) {
        this.firstOverFrames = (int) (firstOver.toMillis() / talker.codec().frameMillis());
        this.talker = talker;
        this.reference = reference;
        for (LoadEndpoint listener : listeners) {
            ArrivalRecorder recorder = new ArrivalRecorder(listener.codec());
            listener.listenWith(recorder);
            recorders.add(recorder);
        }
        reference.frames(talker.codec());
    }

    /** Starts the next over if it is time. */
    void keepTalking(long nowNanos) {
        List<byte[]> frames = reference.frames(talker.codec());
        if (said.isEmpty()) {
            say(frames.subList(0, firstOverFrames));
            lastTalkingNanos = nowNanos;
        } else if (!said.get(said.size() - 1).over().hasEnded()) {
            lastTalkingNanos = nowNanos;
        } else if (nowNanos - lastTalkingNanos >= PAUSE.toNanos()) {
            say(frames);
            lastTalkingNanos = nowNanos;
        }
    }

    void startRecording(LatencyHistogram lateness, long nowNanos) {
        fromNanos = said.isEmpty() ? nowNanos : nowNanos + SETTLING.toNanos();
        recorders.forEach(recorder -> recorder.startRecording(lateness));
    }

    void stopRecording(long nowNanos) {
        untilNanos = recorders.stream()
                .mapToLong(recorder -> recorder.stopRecording(nowNanos))
                .min()
                .orElse(nowNanos);
    }

    /** Adds the delay of each word that the first listener heard, and returns how many were not heard. */
    int findWords(LatencyHistogram delays) {
        ReceivedSpeech heard = recorders.get(0).heard();
        int missing = 0;
        for (SpokenOver each : said) {
            for (int word : reference.words()) {
                OptionalLong spoken = spokenWhileRecording(each, word);
                if (spoken.isPresent()) {
                    OptionalLong delay = heard.delayOf(reference, word, spoken.getAsLong());
                    delay.ifPresent(delays::add);
                    missing += delay.isEmpty() ? 1 : 0;
                }
            }
        }
        return missing;
    }

    private OptionalLong spokenWhileRecording(SpokenOver each, int word) {
        OptionalLong start = each.over().startNanos();
        int wordMillis = ReferenceSpeech.WORD_STEPS * LoudnessEnvelope.STEP_MILLIS;
        int atMillis = word * LoudnessEnvelope.STEP_MILLIS;
        if (start.isEmpty() || atMillis + wordMillis > each.millis()) {
            return OptionalLong.empty();
        }
        // A frame can be sent only once the last of it has been spoken.
        long spoken = start.getAsLong()
                + TimeUnit.MILLISECONDS.toNanos(atMillis - talker.codec().frameMillis());
        long heardBy =
                spoken + ReceivedSpeech.LONGEST_DELAY.plusMillis(wordMillis).toNanos();
        return spoken >= fromNanos && heardBy <= untilNanos ? OptionalLong.of(spoken) : OptionalLong.empty();
    }

    private void say(List<byte[]> frames) {
        said.add(new SpokenOver(
                talker.say(frames), frames.size() * talker.codec().frameMillis()));
    }
}
