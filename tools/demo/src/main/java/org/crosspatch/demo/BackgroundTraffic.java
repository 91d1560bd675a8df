package org.crosspatch.demo;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls for a visitor of the web pages to watch. The visitor may change anything, so a scene that fails is passed over. */
final class BackgroundTraffic {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundTraffic.class);
    private static final String STRANGER = "sip:visitor@mc.example";
    private static final long PAUSE_MILLIS = 1500;

    private final DemoSite stage;
    private final Wav speech;
    private final Wav sentence;
    private final StepPrinter unheard = new StepPrinter(new PrintWriter(Writer.nullWriter()));

    BackgroundTraffic(DemoSite stage, Wav speech, Wav sentence) {
        this.stage = stage;
        this.speech = speech;
        this.sentence = sentence;
    }

    /** Returns when the thread is interrupted. */
    void run() {
        List<Runnable> scenes = List.of(
                () -> new TwoWayCall(stage, unheard).play(speech),
                () -> stage.client(STRANGER).call(DemoSite.EMS),
                () -> new MergeAndSplit(stage, unheard).play(sentence),
                this::emergency);
        try {
            for (int next = 0; ; next = (next + 1) % scenes.size()) {
                play(scenes.get(next));
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            LOG.debug("The demo's traffic has stopped.");
        }
    }

    private void play(Runnable scene) {
        try {
            scene.run();
        } catch (IllegalStateException e) {
            LOG.info("A scene of the demo was cut short. {}", e.getMessage());
        }
        if (!Thread.currentThread().isInterrupted()) {
            Stream.of(stage.incident(), stage.ben(), stage.client(STRANGER))
                    .filter(McpttEndpoint::isInCall)
                    .forEach(McpttEndpoint::hangUp);
        }
    }

    private void emergency() {
        stage.ben().call(DemoSite.EMS);
        stage.radioTalks(DemoSite.EMS_TALKGROUP, true, sentence).awaitEnd();
        stage.ben().awaitOver();
        try {
            stage.gateway().backend().live().cancelEmergency(DemoSite.EMS);
            stage.gateway().backend().live().cancelAlert(DemoSite.EMS, DemoSite.ENGINE_7_ID.toString());
        } catch (RefusedException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
