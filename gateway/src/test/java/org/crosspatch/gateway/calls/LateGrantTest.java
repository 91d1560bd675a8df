package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LateGrantTest extends CallTest {
    private static final int RATE = 8_000;
    private static final int WORD_FRAMES = 40;

    @TempDir
    Path folder;

    /** Speech starts with the key-up and lasts until the release, so only the pause between can be spared. */
    @Test
    void theFirstAndTheLastWordArriveWholeAndThePauseWinsBackTheDelay() throws IOException {
        short[] clip = Wav.read(Shared.data("speech/f3.wav")).resampled(RATE).samples();
        short[] words = Arrays.copyOfRange(clip, firstLoudSample(clip), firstLoudSample(clip) + RATE);
        short[] said = Arrays.copyOf(words, 7 * RATE / 2);
        System.arraycopy(words, 0, said, said.length - RATE, RATE);
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        radioTalks(new Wav(RATE, said));
        List<byte[]> prompt = server.awaitOver().frames();
        long skippedBefore = site.count("frames_skipped", "media");

        server.grantsAfter(Duration.ofMillis(800));
        RadioTalk talk = radioTalks(new Wav(RATE, said));

        HeardOver late = server.awaitOver();
        long skipped = site.count("frames_skipped", "media") - skippedBefore;
        assertThat(skipped).isPositive();
        assertThat(late.frames().size() + skipped).isGreaterThan(talk.frames().size());
        assertUntouched(late.frames().subList(0, WORD_FRAMES), prompt.subList(0, WORD_FRAMES));
        assertUntouched(lastWord(late.frames()), lastWord(prompt));
        Stoi first = score(words, Arrays.copyOf(late.speech().resampled(RATE).samples(), 3 * RATE / 2));
        assertThat(first.score()).isGreaterThanOrEqualTo(0.89);
        assertThat(first.delayMillis())
                .as("delay of the first word; negative if clipped")
                .isBetween(0.0, 60.0);
        assertThat(server.framesWithoutFloor()).isZero();
    }

    @Test
    void noFrameOfUnbrokenSpeechIsLeftOut() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB).grantsAfter(Duration.ofMillis(800));

        RadioTalk talk = radioTalks(Sounds.unbroken(1.5));

        assertWhole(server.awaitOver().frames(), talk.frames());
        assertThat(server.framesWithoutFloor()).isZero();
    }

    @Test
    void aGrantAfterTheRadioLetGoStillDeliversItsSpeech() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB).grantsAfter(Duration.ofHours(1));

        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));
        talk.await();
        Wait.until(
                "the request has been repeated",
                () -> server.floorMessages(FloorMessage.Type.REQUEST).size() >= 3);
        assertThat(server.framesHeard()).isZero();
        server.grantNow();

        HeardOver over = server.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertWhole(over.frames(), talk.frames());
    }

    private Stoi score(short[] said, short[] heard) throws IOException {
        new Wav(RATE, said).write(folder.resolve("said.wav"));
        new Wav(RATE, heard).write(folder.resolve("heard.wav"));
        return Stoi.of(folder.resolve("said.wav"), folder.resolve("heard.wav"));
    }

    private static int firstLoudSample(short[] samples) {
        return IntStream.range(0, samples.length)
                .filter(n -> Math.abs(samples[n]) > 1500)
                .findFirst()
                .orElseThrow();
    }

    private static List<byte[]> lastWord(List<byte[]> frames) {
        return frames.subList(frames.size() - WORD_FRAMES, frames.size());
    }
}
