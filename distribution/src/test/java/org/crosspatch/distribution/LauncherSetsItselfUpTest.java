package org.crosspatch.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code ./crosspatch} in a scratch checkout, with stand-ins for the programs that it calls. */
class LauncherSetsItselfUpTest {
    @TempDir
    Path folder;

    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        Path checkout = folder.resolve("a checkout");
        for (String name : List.of("crosspatch", "scripts/setup.sh", "scripts/launch.sh", ".mvn/jvm.config")) {
            Files.createDirectories(checkout.resolve(name).getParent());
            Files.copy(Shared.projectRoot().resolve(name), checkout.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        source = Files.writeString(
                Files.createDirectories(checkout.resolve("gateway/src/main")).resolve("A.java"), "1");
        Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("crosspatch"));
        Files.createFile(folder.resolve("calls"));
        standIn("java", "echo \"${@: -2}\"; exit 7");
        standIn("javac", "");
        standIn("id", "echo 1000");
        standIn("sudo", "echo \"sudo $*\" >>\"$CALLS\"");
        standIn("dpkg-query", "echo ' installed'");
        standIn(
                "mvn",
                "echo mvn >>\"$CALLS\"; sleep 0.3; mkdir distribution/target/lib; touch distribution/target/crosspatch.jar");
    }

    @Test
    void itPassesOnArgumentsAndStatusAndKeepsStandardOutputClean() throws IOException {
        Program first = launch();

        assertThat(first.exitStatus()).isEqualTo(7);
        assertThat(first.output()).isEqualTo("check a  b\n");
        assertThat(first.errors()).contains("Building");
        assertThat(calls()).containsExactly("mvn");
    }

    @Test
    void itBuildsAgainOnlyAfterAChange() throws IOException {
        launch();
        assertThat(launch().errors()).isEmpty();
        Files.writeString(source, "2");
        launch();

        assertThat(calls()).containsExactly("mvn", "mvn");
    }

    @Test
    void twoAtOnceBuildOnce() throws IOException {
        CompletableFuture<Program> other = CompletableFuture.supplyAsync(this::launch);

        assertThat(List.of(launch(), other.join())).allMatch(run -> run.exitStatus() == 7);
        assertThat(calls()).containsExactly("mvn");
    }

    @Test
    void itInstallsOnlyWhatIsMissingAndSaysSo() throws IOException {
        standIn("dpkg-query", "[[ $* == *amrwbenc* ]] && echo ' not-installed' || echo ' installed'");

        assertThat(launch().errors()).contains("packages: libvo-amrwbenc0\n");
        assertThat(calls().get(1)).startsWith("sudo ").endsWith("install --no-install-recommends libvo-amrwbenc0");
    }

    @Test
    void aFailedBuildRunsNothing() throws IOException {
        standIn("mvn", "echo '[ERROR] A.java is wrong'; exit 1");

        Program run = launch();

        assertThat(run.exitStatus()).isEqualTo(1);
        assertThat(run.output()).isEmpty();
        assertThat(run.errors()).contains("A.java is wrong", "The build failed");
    }

    private Program launch() {
        String path = "PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH");
        return Program.run(
                "env",
                "-u",
                "JAVA_HOME",
                path,
                "CALLS=" + folder.resolve("calls"),
                folder.resolve("link"),
                "check",
                "a  b");
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    private void standIn(String name, String script) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(folder.resolve("bin")).resolve(name), "#!/bin/bash\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }
}
