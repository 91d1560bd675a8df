package org.crosspatch.gateway.cli;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.edit.ConfigurationFile;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.storage.OneLine;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "accounts",
        description = "Looks after the accounts of the web pages.",
        synopsisSubcommandLabel = "COMMAND")
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class AccountsCommand {
    /** Far more than a password may have, so that one cut off here is refused as too long. */
    private static final int MAX_LINE_BYTES = 4096;

    @Spec
    private CommandSpec spec;

    @Command(
            name = "reset-password",
            description =
                    "Sets an account's password, typed twice or else read from standard input, and ends its sessions.")
    void resetPassword(
            @Parameters(paramLabel = "NAME", description = "The account.") String name, @Mixin ConfigOption config)
            throws ConfigurationException, IOException, RefusedException {
        Path stateDir = stateDir(config.file());
        Accounts.in(stateDir).resetPassword(name, newPassword());
        new AuditLog(stateDir, Clock.systemUTC()).record("console", "", "Reset a password", name, true);
        spec.commandLine().getOut().println("The password of " + OneLine.of(name) + " is changed.");
    }

    /** Whoever is locked out may need the pages in order to fix the file. */
    private static Path stateDir(Path file) throws ConfigurationException {
        try {
            return Configuration.load(file).stateDir();
        } catch (ConfigurationException e) {
            return new ConfigurationFile(file).lastGood().orElseThrow(() -> e).stateDir();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17, and again on 25.
    private static String newPassword() throws IOException {
        Console console = System.console();
        if (console == null) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = System.in.read();
                    next >= 0 && next != '\n' && line.size() < MAX_LINE_BYTES;
                    next = System.in.read()) {
                line.write(next);
            }
            return line.toString(StandardCharsets.UTF_8).lines().findFirst().orElse("");
        }
        char[] password = console.readPassword("New password: ");
        if (password == null || !Arrays.equals(password, console.readPassword("Once more: "))) {
            throw new IOException("The two differ, so nothing was changed. Try again.");
        }
        return new String(password);
    }
}
