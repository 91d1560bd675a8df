package org.crosspatch.demo;

import java.io.IOException;
import java.nio.file.Path;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.gateway.cli.StopSignal;
import org.crosspatch.gateway.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Shows calls through the real gateway, between a simulated MCPTT system and base station on loopback.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DemoCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--speech",
            paramLabel = "FILE.wav",
            description = "What each side says, up to 2 minutes of it. Left out, it is a built-in sentence.")
    private @Nullable Path speech;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "demo-output",
            description = "The folder for the recordings and the capture. Left out, it is ${DEFAULT-VALUE}.")
    private Path out;

    @Option(names = "--once", description = "Ends after one round of calls, instead of going on until Ctrl-C.")
    private boolean once;

    @Option(names = "--secure", description = "Encrypts the MCPTT side, under keys that are made for the run.")
    private boolean secure;

    @Override
    public Integer call() throws ConfigurationException, IOException {
        try (Demo demo = new Demo(speech, out, secure, spec.commandLine().getOut())) {
            demo.play();
            if (!once) {
                repeatUntilStopped(demo);
            }
        }
        return ExitCode.OK;
    }

    /** The demo is closed before the signal is, since closing that may end the program. */
    private static void repeatUntilStopped(Demo demo) throws IOException {
        try (StopSignal stop = new StopSignal();
                demo) {
            Thread player = Thread.currentThread();
            Thread watcher = new Thread(
                    () -> {
                        stop.await();
                        player.interrupt();
                    },
                    "demo stop");
            watcher.setDaemon(true);
            watcher.start();
            demo.repeat();
        }
    }
}
