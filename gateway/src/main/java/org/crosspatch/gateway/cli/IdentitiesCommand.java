package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.edit.ConfigurationDocument;
import org.crosspatch.config.edit.ConfigurationFile;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.identities.IdentityCsv;
import org.crosspatch.config.identities.IdentityRows;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.storage.AtomicFile;
import org.crosspatch.storage.OneLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "identities",
        description = "Imports and exports the radios' identities as CSV.",
        synopsisSubcommandLabel = "COMMAND")
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class IdentitiesCommand {
    @Spec
    private CommandSpec spec;

    @Command(
            name = "import",
            description = "Adds or changes every radio in the file, or none. A running gateway picks the change up.")
    int importFile(
            @Parameters(
                            paramLabel = "FILE.csv",
                            description = "With the columns radio, mcptt and alias, and fleet if it has several.")
                    Path csv,
            @Option(
                            names = "--replace",
                            description =
                                    "Also removes the radios that the file does not list, in the fleets that it has radios of.")
                    boolean replace,
            @Option(
                            names = "--fleet",
                            paramLabel = "NAME",
                            defaultValue = "",
                            description = "The fleet of the radios, if the file does not say.")
                    String fleet,
            @Mixin ConfigOption config)
            throws ConfigurationException, IOException, RefusedException {
        IdentityRows rows = IdentityCsv.read(read(csv), fleetNamed(fleet));
        ConfigurationDocument before = ConfigurationDocument.load(config.file());
        Configuration configuration = before.configuration();
        IdentityRows.Outcome outcome = rows.applyTo(
                configuration.core().identities().all(), replace ? IdentityBook.Mode.REPLACE : IdentityBook.Mode.MERGE);
        if (!outcome.mistakes().isEmpty()) {
            PrintWriter err = spec.commandLine().getErr();
            outcome.mistakes().forEach(mistake -> err.println(describe(csv, mistake)));
            err.println("Nothing was imported.");
            return ExitCode.SOFTWARE;
        }
        rows.warnings(configuration.core().identities())
                .forEach(warning -> spec.commandLine().getErr().println("Warning: " + describe(csv, warning)));
        if (!outcome.addedOrChanged().isEmpty() || outcome.removed() > 0) {
            new ConfigurationFile(config.file())
                    .save(
                            before.source().revision(),
                            before.withIdentities(outcome.identities())
                                    .configuration()
                                    .source());
            if (!ConfigurationFile.requestApply(configuration.stateDir())) {
                spec.commandLine()
                        .getErr()
                        .println(
                                "Note: the file is saved, but no running gateway has confirmed the change. It takes effect when the gateway next starts or reloads.");
            }
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "Imported: %d added, %d changed, %d unchanged, %d removed.%n",
                        outcome.added(),
                        outcome.changed(),
                        outcome.unchanged(),
                        outcome.removed());
        return ExitCode.OK;
    }

    @Command(name = "export", description = "Writes every identity to standard output, in UTF-8.")
    int export(@Mixin ConfigOption config) throws ConfigurationException, IOException {
        // As bytes, since the terminal's own encoding may lack an alias's letters.
        System.out.writeBytes(IdentityCsv.write(
                        Configuration.load(config.file()).core().identities().all())
                .getBytes(StandardCharsets.UTF_8));
        if (System.out.checkError()) {
            throw new IOException("Not all of the list could be written. Check that the disk has room.");
        }
        return ExitCode.OK;
    }

    private Fleet fleetNamed(String name) {
        try {
            return IdentitySettings.FLEET.type().parse(name);
        } catch (BadValueException e) {
            throw new ParameterException(spec.commandLine(), OneLine.of("--fleet: " + e.getMessage()), e);
        }
    }

    private static byte[] read(Path csv) throws IOException {
        try (InputStream in = Files.newInputStream(csv)) {
            return in.readNBytes(IdentityBook.MAX_CSV_BYTES + 1);
        } catch (IOException e) {
            throw new IOException(
                    csv + " cannot be read: "
                            + (e instanceof NoSuchFileException ? "there is no such file" : AtomicFile.reason(e))
                            + ". Check its name.",
                    e);
        }
    }

    private static String describe(Path csv, Problem mistake) {
        return OneLine.of(csv + (mistake.line() > 0 ? ", row " + mistake.line() : "") + ": "
                + (mistake.path().isEmpty() ? "" : mistake.path() + ": ") + mistake.problem() + " " + mistake.remedy());
    }
}
