package org.crosspatch.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.demo.SpeechClip;
import org.crosspatch.demo.WarmUpCalls;
import org.crosspatch.gateway.cli.Subcommand;
import org.crosspatch.gateway.service.WebAccess;
import org.crosspatch.media.wav.Wav;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        sortOptions = false,
        description =
                "Measures what this machine can carry, with a gateway of its own on loopback. It takes most of the processors, so do not run it beside a gateway that is in service.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class BenchCommand implements Subcommand {
    /** The simulated far ends have one thread on each side, and two ports for each path. */
    private static final int MOST_PATHS = 800;

    private static final int MOST_USERS = 2000;
    private static final int MOST_LISTENERS = 100;
    private static final int MOST_SECONDS = 3600;
    private static final int MOST_GROUPS = 5000;
    private static final int MOST_IDENTITIES = 100_000;
    private static final int PATHS_A_PROCESSOR = 50;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "How many talk at once, each transcoded. Left out, it is " + PATHS_A_PROCESSOR
                    + " for each processor.")
    private int paths =
            Math.min(MOST_PATHS, PATHS_A_PROCESSOR * Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--seconds",
            paramLabel = "S",
            defaultValue = "30",
            description = "How long to measure, after a warm-up. Left out, it is ${DEFAULT-VALUE}.")
    private int seconds;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Option(
            names = "--speech",
            paramLabel = "FILE.wav",
            description = "What the talkers say. Left out, it is a built-in sentence.")
    private @Nullable Path speech;

    @Option(
            names = "--radio",
            paramLabel = "KIND",
            defaultValue = "p25",
            description = "p25 (DFSI base stations) or g711 (plain RTP). Left out, it is ${DEFAULT-VALUE}.")
    private String radio;

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            defaultValue = "both",
            description = "to-mcptt, to-radio, or both (half each way). Left out, it is ${DEFAULT-VALUE}.")
    private String direction;

    @Option(
            names = "--listeners",
            paramLabel = "N",
            defaultValue = "1",
            description = "How many MCPTT users hear each radio. Left out, it is ${DEFAULT-VALUE}.")
    private int listeners;

    @Option(names = "--groups", paramLabel = "N", description = "Adds idle groups, to make this many in all.")
    private int groups;

    @Option(names = "--identities", paramLabel = "N", description = "Adds this many identities.")
    private int identities;

    @Override
    public Integer call() throws IOException, RefusedException {
        Workload workload = new Workload(
                within("--paths", paths, 1, MOST_PATHS),
                within("--seconds", seconds, 1, MOST_SECONDS),
                choice("--radio", radio, Workload.Radio.class),
                choice("--direction", direction, Workload.Direction.class),
                within("--listeners", listeners, 1, Math.min(MOST_LISTENERS, MOST_USERS / paths)),
                within("--groups", groups, 0, MOST_GROUPS),
                within("--identities", identities, 0, MOST_IDENTITIES),
                true);
        Wav clip = speech == null ? SpeechClip.builtIn() : SpeechClip.read(speech);
        // Otherwise the first call would be slow at the far ends, whatever the gateway does.
        WarmUpCalls.run(false);
        BenchReport report =
                new CapacityBenchmark(workload, clip, spec.commandLine().getErr()::println).run();
        PrintWriter out = spec.commandLine().getOut();
        (json ? List.of(WebAccess.json(report)) : BenchReportText.of(report)).forEach(out::println);
        return ExitCode.OK;
    }

    private int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new ParameterException(
                    spec.commandLine(), "Give " + option + " a number from " + least + " to " + most + ".");
        }
        return value;
    }

    private <E extends Enum<E>> E choice(String option, String text, Class<E> choices) {
        try {
            return ValueTypes.choice(choices).parse(text);
        } catch (BadValueException e) {
            throw new ParameterException(spec.commandLine(), option + ": " + e.getMessage(), e);
        }
    }
}
