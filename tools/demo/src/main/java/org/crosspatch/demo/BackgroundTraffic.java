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

/** Calls for a visitor of the web pages to watch. The visitor may change anything, so a scenario that fails is skipped. */
final class BackgroundTraffic {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundTraffic.class);
    private static final String NON_MEMBER = "sip:visitor@mc.example";
    private static final long PAUSE_MILLIS = 1500;

    private final DemoSite site;
    private final Wav speech;
    private final Wav sentence;
    private final StepPrinter silent = new StepPrinter(new PrintWriter(Writer.nullWriter()));

    BackgroundTraffic(DemoSite site, Wav speech, Wav sentence) {
        this.site = site;
        this.speech = speech;
        this.sentence = sentence;
    }

    /** Returns when the thread is interrupted. */
    void run() {
        List<Runnable> scenarios = List.of(
                () -> new TwoWayCall(site, silent).play(speech),
                () -> site.client(NON_MEMBER).call(DemoSite.EMS),
                () -> new MergeAndSplit(site, silent).play(sentence),
                this::emergency);
        try {
            for (int next = 0; ; next = (next + 1) % scenarios.size()) {
                play(scenarios.get(next));
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            LOG.debug("The demo's traffic has stopped.");
        }
    }

    private void play(Runnable scenario) {
        try {
            scenario.run();
        } catch (IllegalStateException e) {
            LOG.info("A scenario of the demo was cut short. {}", e.getMessage());
        }
        if (!Thread.currentThread().isInterrupted()) {
            Stream.of(site.incident(), site.ben(), site.client(NON_MEMBER))
                    .filter(McpttEndpoint::isInCall)
                    .forEach(McpttEndpoint::hangUp);
        }
    }

    private void emergency() {
        site.ben().call(DemoSite.EMS);
        site.radioTalks(DemoSite.EMS_TALKGROUP, true, sentence).awaitEnd();
        site.ben().awaitOver();
        try {
            site.gateway().backend().live().cancelEmergency(DemoSite.EMS, "demo");
            site.gateway().backend().live().cancelAlert(DemoSite.EMS, DemoSite.ENGINE_7_ID.toString(), "demo");
        } catch (RefusedException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
