package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The six recorded clips, each through a gateway of its own and all at once, as the outside STOI tool scores them. */
class SpeechQualityTest {
    private static final List<String> CLIPS = List.of("f1", "f2", "f3", "m1", "m2", "m3");

    @TempDir
    Path folder;

    @AutoClose("shutdownNow")
    private final ExecutorService callers = Executors.newCachedThreadPool();

    /** Says a clip on one side, and returns what the other heard. */
    private interface Direction {
        Wav carry(FarEnd station, HostedGroup server, Wav speech);
    }

    @Test
    void fromRadioToMcptt() {
        assertClear("radio to MCPTT", (station, server, speech) -> {
            RadioTalk.start(station, CallTest.ENGINE_7, false, speech);
            return server.awaitOver().speech();
        });
    }

    @Test
    void fromMcpttToRadio() {
        assertClear("MCPTT to radio", (station, server, speech) -> {
            server.talk(CallTest.ANA, false, speech);
            return new Wav(
                    Codec.IMBE.sampleRate(), station.awaitOver(Wait.LIMIT).samples());
        });
    }

    private void assertClear(String name, Direction direction) {
        List<CompletableFuture<Stoi>> calls = CLIPS.stream()
                .map(clip -> Shared.data("speech/" + clip + ".wav"))
                .map(clip -> CompletableFuture.supplyAsync(() -> score(clip, direction), callers))
                .toList();
        List<Stoi> scores = calls.stream().map(CompletableFuture::join).toList();
        double mean = scores.stream().mapToDouble(Stoi::score).average().orElseThrow();
        System.out.printf(Locale.ROOT, "%s: mean %.3f of %s%n", name, mean, scores);

        assertThat(mean).as("mean of %s", scores).isGreaterThanOrEqualTo(0.89);
        assertThat(scores).allSatisfy(score -> assertThat(score.levelDb()).isBetween(-2.0, 2.0));
    }

    /** A stall of the machine loses no frame, but may change the delay, so that is taken out before scoring. */
    private Stoi score(Path clip, Direction direction) {
        try (Site site = new Site().ridingOutStalls()) {
            FarEnd station = site.channel("ridge", DfsiStation.start());
            HostedGroup server = site.mcptt().group(CallTest.INCIDENT);
            site.start("groups: [{id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 291}]}]");
            server.invite(CallTest.FIRE);
            Path heard = folder.resolve(clip.getFileName());
            Wav original = Wav.read(clip);
            Realignment.of(direction.carry(station, server, original), original).write(heard);
            return Stoi.of(clip, heard);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
