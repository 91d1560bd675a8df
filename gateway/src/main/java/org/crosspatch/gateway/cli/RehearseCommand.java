package org.crosspatch.gateway.cli;

import org.crosspatch.gateway.demo.Rehearsal;
import picocli.CommandLine.Command;

/** Loads what a start may load, and ends, so that the launcher can have Java save those classes. */
@Command(name = "rehearse", hidden = true, description = "Carries a few calls on loopback, for the launcher.")
final class RehearseCommand implements Runnable {
    @Override
    public void run() {
        HangUpSignal.handle(() -> {});
        Rehearsal.runEverything();
    }
}
