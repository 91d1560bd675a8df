package org.crosspatch.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.gateway.warmup.WarmUp;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.storage.ScratchFolder;
import org.slf4j.LoggerFactory;

/**
 * Carries a few calls through a gateway of its own, on loopback and unlogged, so that this process loads the code of a
 * call: for the class archive, and for the benchmark's far ends.
 */
public final class WarmUpCalls {
    private static final int SAMPLE_RATE = 16_000;
    private static final int SPEECH_SAMPLES = SAMPLE_RATE / 7;
    private static final int SILENT_CALLS = 15;

    private WarmUpCalls() {}

    /**
     * No gateway may run meanwhile, as its log would be lost. A failure, or an interrupt, is only a warning.
     *
     * @param secure whether with TLS and encrypted packets
     */
    public static void run(boolean secure) {
        run(secure, false);
    }

    /** Both kinds, and all else that a start loads. */
    public static void runEverything() {
        run(false, true);
        run(true, false);
    }

    private static void run(boolean secure, boolean wholeStart) {
        try (ScratchFolder folder = new ScratchFolder("crosspatch-warm-up")) {
            runIn(folder.path(), secure, wholeStart);
        } catch (ConfigurationException | IOException | RuntimeException e) {
            LoggerFactory.getLogger(WarmUpCalls.class)
                    .warn("The first call may be slow, as the warm-up failed: {}", e.toString());
        }
    }

    @SuppressWarnings("try") // The log needs only to be closed.
    private static void runIn(Path folder, boolean secure, boolean wholeStart)
            throws IOException, ConfigurationException {
        try (LogToFile unused = new LogToFile(folder.resolve("log"));
                DemoSite site = new DemoSite(secure)) {
            if (wholeStart) {
                site.servePages();
            }
            site.startGateway(folder.resolve("crosspatch.yaml"), PacketTap.NONE);
            if (wholeStart) {
                WarmUp.begin().finish(site.gateway().configuration());
            }
            Wav clip = SpeechClip.builtIn(folder.resolve("speech.wav"));
            call(site, new Wav(SAMPLE_RATE, Arrays.copyOf(clip.samples(), SPEECH_SAMPLES)));
        }
    }

    /** A radio calls a member, who answers it; then a server and the member call in. */
    private static void call(DemoSite site, Wav speech) {
        Client ben = site.ben();
        site.radioTalks(DemoSite.EMS_TALKGROUP, speech);
        site.incident().invite(DemoSite.FIRE);
        site.incident().hangUp();
        ben.awaitOver();
        ben.talk(speech).await();
        site.station().awaitOver(Wait.LIMIT);
        for (int call = 0; call < SILENT_CALLS; call++) {
            ben.hangUp();
            ben.call(DemoSite.EMS);
        }
    }
}
