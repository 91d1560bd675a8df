package org.crosspatch.gateway.trial;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A long run against the real program. The scripts of the same names start these; no test does. */
abstract class Trial implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    private boolean help;

    @Command(subcommands = {SetUps.class, Soak.class, Start.class})
    private static final class All {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new All())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    failure.printStackTrace();
                    return 1;
                })
                .execute(arguments));
    }

    abstract void run(LargeSite site, Verdict verdict) throws Exception;

    @Override
    public final Integer call() throws Exception {
        Verdict verdict = new Verdict();
        try (LargeSite site = new LargeSite(Path.of(System.getProperty("crosspatch.folder")))) {
            run(site, verdict);
        }
        return verdict.finish();
    }
}
