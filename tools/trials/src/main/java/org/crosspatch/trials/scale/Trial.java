package org.crosspatch.trials.scale;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.crosspatch.trials.Checks;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A long run against the real program. The scripts of the same names start these; no test does. */
abstract class Trial implements Callable<Integer> {
    @SuppressWarnings("UnusedVariable") // picocli reads it.
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    private boolean help;

    @Command(subcommands = {CallRateTrial.class, SoakTrial.class, StartTimeTrial.class})
    private static final class All {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new All())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    failure.printStackTrace();
                    return 1;
                })
                .execute(arguments));
    }

    /** The value that this share of them does not exceed; 0 if there are none. */
    static double percentile(double[] values, double percent) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(sorted.length * percent / 100) - 1];
    }

    abstract void run(LargeSite site, Checks checks) throws Exception;

    @Override
    public final Integer call() throws Exception {
        Checks checks = new Checks();
        try (LargeSite site = new LargeSite(Path.of(System.getProperty("crosspatch.folder")))) {
            run(site, checks);
        }
        System.out.println(checks.summary());
        return checks.exitStatus();
    }
}
