package org.crosspatch.demo;

import org.crosspatch.gateway.cli.HangUpSignal;
import org.crosspatch.gateway.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** Loads what a start may load, and ends, so that the launcher can make the class archive. */
@Command(name = "rehearse", hidden = true, description = "Carries a few calls on loopback, to make the class archive.")
public final class RehearseCommand implements Subcommand {
    @Override
    public Integer call() {
        HangUpSignal.handle(() -> {});
        WarmUpCalls.runEverything();
        return ExitCode.OK;
    }
}
