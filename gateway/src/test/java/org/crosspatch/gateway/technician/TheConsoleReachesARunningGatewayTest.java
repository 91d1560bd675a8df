package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.gateway.Main;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Program;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class TheConsoleReachesARunningGatewayTest extends AtASite {
    @TempDir
    Path folder;

    private Process process;

    @BeforeEach
    void start() {
        site.start(YAML);
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (process != null) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void anImportIsPickedUpAndExportedInUtf8() throws Exception {
        String csv = "radio,mcptt,alias\n7,sip:seven@lmr.example,Zoë\n";
        CommandLine command = Crosspatch.commandLine();

        assertThat(command.execute(
                        "identities",
                        "import",
                        Files.writeString(folder.resolve("a.csv"), csv).toString(),
                        "--replace",
                        "--config",
                        file().toString()))
                .isZero();

        Wait.until(
                "it is in force",
                () -> gateway()
                        .configuration()
                        .core()
                        .identities()
                        .all()
                        .get(0)
                        .alias()
                        .equals("Zoë"));
        assertThat(Program.run(command("identities", "export").toArray()).successfulOutput())
                .isEqualTo(csv);
    }

    @Test
    void aPasswordIsReset() throws Exception {
        Accounts.in(stateDir()).create("kim", "the forgotten one", Role.ADMIN);
        Map<String, String> before = Zips.read(backend().backups().make());

        process = new ProcessBuilder(command("accounts", "reset-password", "Kim"))
                .redirectInput(Files.writeString(folder.resolve("in"), "a few unrelated words\n")
                        .toFile())
                .start();

        assertThat(process.waitFor()).isZero();
        assertThat(Zips.read(backend().backups().make()))
                .anySatisfy((name, content) ->
                        assertThat(content).contains("argon2id").isNotEqualTo(before.get(name)));
    }

    @Test
    void itFallsBackReloadsOnSighupAndLosesNoRecordToAKill() throws Exception {
        gateway().close();
        String good = Files.readString(file());
        Files.writeString(file(), "groups: [");
        // Listing the serial ports makes a process, and so its children, ignore SIGHUP.
        backend().configuration().devices();
        process = new ProcessBuilder(command("run", "--no-rehearsal", "--fall-back"))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        awaitLog("is ready");
        awaitLog("ALARM configuration");

        Files.writeString(file(), good.replace("30s", "40s"));
        Program.run("sh", "-c", "kill -HUP " + process.pid()).successfulOutput();
        awaitLog("hang-time changes from 30s to 40s");
        awaitLog("Channel ridge is linked");
        assertThat(ana.call(FIRE).status()).isEqualTo(200);
        Wait.until("the call is on record", this::hasACall);
        process.destroyForcibly().waitFor();
        restart();

        assertThat(await(
                        "the history opens",
                        () -> backend()
                                .history()
                                .search(CallHistory.Query.latest(9))
                                .calls(),
                        calls -> true))
                .extracting(CallHistory.Summary::outcome)
                .containsExactly(CallHistory.Outcome.INTERRUPTED);
    }

    /** The stopped gateway's reader sees what the process has committed to the same file. */
    private boolean hasACall() {
        try {
            return !backend()
                    .history()
                    .search(CallHistory.Query.latest(1))
                    .calls()
                    .isEmpty();
        } catch (RefusedException e) {
            return false;
        }
    }

    private void awaitLog(String words) throws IOException {
        try {
            pollLog(words);
        } catch (IllegalStateException e) {
            throw new AssertionError(Files.readString(folder.resolve("log")), e);
        }
    }

    private void pollLog(String words) {
        Wait.until("the log says " + words, () -> {
            try {
                String log = Files.readString(folder.resolve("log"));
                assertThat(process.isAlive()).as(log).isTrue();
                return log.contains(words);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private List<String> command(String... words) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(words));
        command.addAll(List.of("--config", file().toString()));
        return command;
    }
}
