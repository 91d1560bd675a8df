package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.bench.EncodedClip;
import org.crosspatch.media.radio.ChannelBench;
import org.junit.jupiter.api.Test;

class BenchToolsSayWhatHappenedTest {
    private static final EncodedClip CLIP = new EncodedClip(Codec.PCM, Collections.nCopies(500, Frames.loud(1)));
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);

    private <T> T use(Function<ChannelBench, T> tool) {
        CompletableFuture<Optional<T>> answer = rig.bridge.onBench("ridge", tool);
        rig.advance(100);
        return answer.join().orElseThrow();
    }

    private CompletableFuture<Optional<Loss>> send() {
        return use(bench -> bench.send(Rig.ONE, CLIP));
    }

    private static String problem(CompletableFuture<Optional<Loss>> answer) {
        assertThat(answer).isDone();
        return answer.join().map(Loss::problem).orElse("none");
    }

    @Test
    void aClipIsSentOnlyOnceTheDriverTakesItAndALaterFailureIsANotice() {
        station.readyMillis = 500;
        CompletableFuture<Optional<Loss>> answer = send();
        assertThat(answer).isNotDone();
        rig.advance(500);
        assertThat(problem(answer)).isEqualTo("none");

        station.last().listener.failed("the station is busy.");

        assertThat(rig.monitor.sentences).singleElement().asString().contains("test transmission", "station is busy");
    }

    @Test
    void aClipThatTheDriverRefusesOrDoubtsIsNotSent() {
        station.refusal = "nobody answers.";
        assertThat(problem(send())).endsWith("nobody answers.");

        station.refusal = null;
        station.readyMillis = 500;
        CompletableFuture<Optional<Loss>> answer = send();
        station.last().listener.impaired("It is on hold.", "Resume.");
        rig.advance(500);

        assertThat(problem(answer)).isEqualTo("It is on hold.");
        assertThat(station.keyedCount()).isZero();
    }

    @Test
    void anUnkeyWaitsForTheDriver() {
        send();
        assertThat(problem(use(ChannelBench::unkey))).isEqualTo("none");

        send();
        station.silentAfter.add("abort");
        CompletableFuture<Optional<Loss>> answer = use(ChannelBench::unkey);
        assertThat(answer).isNotDone();
        rig.advance(2000);

        assertThat(problem(answer)).contains("did not confirm");
    }

    @Test
    void nothingWorksWithTheLinkDown() {
        station.host.linkDown("Silent.", "Look.");

        assertThat(problem(send())).endsWith("is down.");
        assertThat(problem(use(ChannelBench::unkey))).endsWith("is down.");
        assertThat(this.<Optional<Loss>>use(bench -> bench.parrot(MINUTE))).isPresent();
    }

    @Test
    void theParrotDoesNotStartDuringACallAndSaysWhenALaterOneTakesAnOver() {
        Talkgroup talkgroup = new Talkgroup("ridge", Rig.ONE);
        rig.bridge.callChanged(talkgroup, true, false);
        assertThat(use(bench -> bench.parrot(MINUTE)).orElseThrow().problem()).contains("hang time");
        assertThat(rig.bridge.probe("ridge").parrot().left()).isZero();

        rig.bridge.callChanged(talkgroup, false, false);
        assertThat(this.<Optional<Loss>>use(bench -> bench.parrot(MINUTE))).isEmpty();
        rig.bridge.callChanged(talkgroup, true, false);
        rig.advance(0);

        assertThat(rig.keyUp(station).burst()).isNotNull();
        assertThat(rig.monitor.sentences).singleElement().asString().contains("passed on", "has a call");
    }
}
