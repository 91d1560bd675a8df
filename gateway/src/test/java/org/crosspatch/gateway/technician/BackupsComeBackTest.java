package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BackupsComeBackTest extends AtASite {
    @BeforeEach
    void start() {
        site.start(YAML);
    }

    @Test
    void theConfigurationAtOnceAndTheStateAtTheNextStart() throws Exception {
        Accounts.in(stateDir()).create("kim", "a few unrelated words", Role.ADMIN);
        backend().history().search(CallHistory.Query.latest(1));
        String original = Files.readString(file());
        byte[] backup = backend().backups().make();
        assertThat(Zips.read(backup).keySet()).noneMatch(name -> name.contains("call-history"));
        Accounts.in(stateDir()).create("lee", "a few unrelated words", Role.VIEWER);
        change(tree -> tree.remove("groups"));

        ConfigurationEditor.Applied applied = backend().backups().restore(backup, "", "kim", List.of());

        assertThat(file()).hasContent(original);
        assertThat(gateway().configuration().core().groups()).hasSize(1);
        assertThat(applied.done().needsRestart()).singleElement().asString().contains("accounts");
        restart();
        assertThat(Accounts.in(stateDir()).list())
                .extracting(Accounts.Account::name)
                .containsExactly("kim");
        assertThat(stateDir().resolve("restore-pending.zip")).doesNotExist();
        assertThat(backend().configuration().history()).hasSize(3);
    }

    @Test
    void aFileThatIsNoSoundBackupChangesNothing() throws Exception {
        byte[] backup = backend().backups().make();
        Map<String, String> files = Zips.read(backup);
        List<byte[]> unsound = new ArrayList<>(List.of(
                new byte[0],
                "hello".getBytes(StandardCharsets.UTF_8),
                Arrays.copyOf(backup, backup.length / 2),
                with(files, "crosspatch.yaml", "groups: ["),
                with(
                        files,
                        "crosspatch-backup.txt",
                        files.get("crosspatch-backup.txt").replace("format 1", "format 2")),
                with(files, "state/configuration-history/1.yaml", "0".repeat(33 << 20))));
        Map<String, String> shortOfOne = new LinkedHashMap<>(files);
        shortOfOne.remove("state/configuration-history/1.yaml");
        for (String name : List.of(
                "state/../escaped",
                "state/a/../../escaped",
                "../escaped",
                file().resolveSibling("escaped").toString())) {
            unsound.add(with(shortOfOne, name, "x"));
        }

        unsound.forEach(file ->
                assertRefused(Reason.INVALID, () -> backend().backups().restore(file, "", "kim", List.of())));

        assertThat(stateDir().resolve("restore-pending.zip")).doesNotExist();
        assertThat(file().resolveSibling("escaped")).doesNotExist();
    }

    @Test
    void aBackupCannotChooseTheStateFolder() throws Exception {
        Path before = stateDir();
        Map<String, String> files = Zips.read(backend().backups().make());

        backend()
                .backups()
                .restore(
                        with(
                                files,
                                "crosspatch.yaml",
                                files.get("crosspatch.yaml").replace("gateway: {", "gateway: {state-dir: elsewhere, ")),
                        "",
                        "kim",
                        List.of());

        assertThat(Configuration.load(file()).stateDir()).isEqualTo(before);
    }

    private static byte[] with(Map<String, String> files, String name, String content) throws IOException {
        Map<String, String> changed = new LinkedHashMap<>(files);
        changed.put(name, content);
        return Zips.write(changed);
    }
}
