package org.crosspatch.gateway.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.crosspatch.gateway.config.ConfigurationException;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.slf4j.LoggerFactory;

/** Carries a short call on loopback, unlogged, so that a standby's first real one does not wait for Java to load its code. */
public final class Rehearsal {
    private static final int SAMPLE_RATE = 16_000;

    private Rehearsal() {}

    @SuppressWarnings("try") // The log needs only to be closed.
    public static void run() throws IOException {
        Path folder = Files.createTempDirectory("crosspatch-rehearsal");
        try (DivertedLog unused = new DivertedLog(folder.resolve("log"));
                Stage stage = new Stage(false)) {
            stage.startGateway(folder.resolve("crosspatch.yaml"), PacketTap.NONE);
            talkBothWays(stage, Clip.builtIn(folder.resolve("speech.wav")));
        } catch (ConfigurationException | IOException | IllegalStateException e) {
            LoggerFactory.getLogger(Rehearsal.class).warn("The first takeover may be slow: {}", e.getMessage());
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static void talkBothWays(Stage stage, Wav clip) {
        Wav speech =
                new Wav(SAMPLE_RATE, Arrays.copyOf(clip.resampled(SAMPLE_RATE).samples(), SAMPLE_RATE));
        Client ben = stage.ben();
        ben.call(Stage.EMS);
        ben.talk(speech).await();
        stage.station().awaitOver(Wait.LIMIT);
        stage.radioTalks(Stage.EMS_TALKGROUP, speech).awaitEnd();
        ben.hangUp();
    }
}
