package org.crosspatch.demo;

import org.crosspatch.operations.monitor.LogMonitor;

/** Checks that a listener got all of an over, allowing for the silence that the gateway may leave out to win back delay. */
final class FrameLossCheck {
    private final LogMonitor monitor;
    private final long skippedBefore;
    private final long concealedBefore;

    /** Open it before the over begins. */
    FrameLossCheck(LogMonitor monitor) {
        this.monitor = monitor;
        this.skippedBefore = count("frames_skipped");
        this.concealedBefore = count("frames_concealed");
    }

    /** The figures in words. It fails the demo if frames are missing. */
    String verify(int sent, int heard) {
        long skipped = count("frames_skipped") - skippedBefore;
        long concealed = count("frames_concealed") - concealedBefore;
        String figures = sent + " frames sent, " + heard + " heard"
                + (skipped == 0 ? "" : "; " + skipped + " of silence left out to win back delay")
                + (concealed == 0 ? "" : "; " + concealed + " filled in while the talker's came late");
        StepPrinter.require(heard + skipped >= sent, "Speech was lost: " + figures + ".");
        return figures;
    }

    /** Whether the over kept its timing: nothing was left out or filled in. */
    boolean isUndisturbed() {
        return count("frames_skipped") == skippedBefore && count("frames_concealed") == concealedBefore;
    }

    private long count(String counter) {
        return monitor.count(counter, "media");
    }
}
