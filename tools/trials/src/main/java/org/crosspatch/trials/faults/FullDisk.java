package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.testing.Program;
import org.crosspatch.trials.Checks;

/** The configuration, the state folder and the log are on a small file system, which really fills up. */
final class FullDisk {
    private static final int DISK_BYTES = 8 << 20;
    private static final String NAME = "ridge";
    private static final GroupId GROUP = GroupId.of(GatewayRole.ours(NAME));

    private final Checks checks;
    private final Site site;
    private final RadioSide radios = LinkKind.DFSI_STATION.start();
    private final Path filler;

    private FullDisk(Checks checks, Site site) {
        this.checks = checks;
        this.site = site;
        this.filler = site.folder().resolve("filler");
        site.channel(NAME, radios.far());
    }

    static void run(Checks checks) {
        checks.checkEach("disk", List.of("log", "protected calls"), part -> {
            try (Site site = new Site()) {
                Program.run("mount", "-t", "tmpfs", "-o", "size=" + DISK_BYTES, "tmpfs", site.folder())
                        .successfulOutput();
                try {
                    FullDisk disk = new FullDisk(checks, site);
                    if (part.equals("log")) {
                        disk.log();
                    } else {
                        disk.protectedCalls();
                    }
                } finally {
                    Program.run("umount", "--lazy", site.folder()).successfulOutput();
                }
                return "";
            }
        });
    }

    private void log() throws IOException {
        McpttSide users = GatewayRole.CONTROLLING.party(site.mcptt(), NAME);
        Path file = site.configure("groups: [" + GatewayRole.CONTROLLING.group(NAME, LinkKind.DFSI_STATION) + "]");
        try (ServiceProcess gateway = ServiceProcess.run(file, "true")) {
            gateway.awaitLog("ready");
            radios.far().awaitLink(Wait.LIMIT);

            fill();
            checks.check("disk full, with the log on it: calls go on", () -> {
                for (int call = 0; call < 4; call++) {
                    users.converseWith(radios);
                    users.party().hangUp();
                }
                return "";
            });
            int logged = gateway.log().length();
            Files.delete(filler);
            checks.check("room again: the log goes on", () -> {
                users.converseWith(radios);
                assertThat(gateway.log().substring(logged)).contains("has the floor", "Alarm cleared");
                return "";
            });
        }
        fill();
        try (ServiceProcess gateway = ServiceProcess.run(file, "exec >/dev/full 2>&1")) {
            checks.check("disk full at the start: calls are made", () -> {
                site.mcptt().restart();
                Wait.until(
                        "it answers",
                        () -> !gateway.process().isAlive()
                                || ((Client) users.party()).call(users.callee()).isSuccess());
                Thread.sleep(6000);
                users.converseWith(radios);
                return "";
            });
        }
    }

    private void protectedCalls() throws IOException, KeyException {
        SharedKey systemKey = SharedKey.random(KeyId.SYSTEM);
        SharedKey groupKey = SharedKey.random(KeyId.GROUP);
        site.systemKey(site.mcptt().protect(systemKey, groupKey));
        McpttSide users = GatewayRole.CONTROLLING.party(site.mcptt(), NAME);
        site.start("groups: [" + GatewayRole.CONTROLLING.group(NAME, LinkKind.DFSI_STATION) + "]");
        site.gateway().keys().enterSystemKey("county", new KeyEntry(systemKey, null, null));
        site.gateway().keys().enterGroupKey(GROUP, new KeyEntry(groupKey, null, null));
        Callable<String> call = () -> {
            radios.converseWith(users);
            users.party().hangUp();
            CallSide.pause();
            return "";
        };
        checks.check("disk with room: a protected call is made", call);
        fill();
        checks.check("disk full: a protected call is made", call);
        checks.check("disk full: the history has an alarm", () -> AlarmWaits.await(site, "call history"));
        checks.check("disk full: an edit is refused, and changes nothing", this::refusesAnEdit);
        checks.check("disk full: a key is refused, and changes nothing", () -> {
            int held = site.gateway().keys().list().size();
            assertThatThrownBy(this::enterKey).isInstanceOf(KeyException.class);
            assertThat(site.gateway().keys().list()).hasSize(held);
            return "";
        });
        Files.delete(filler);
        checks.check("room again: a protected call is made", call);
        checks.check("room again: an edit and a key are taken", () -> {
            edit();
            enterKey();
            return "";
        });
        checks.check("room again: no alarm stands", () -> AlarmWaits.awaitNone(site));
    }

    private String refusesAnEdit() throws RefusedException {
        ConfigurationEditor editor = site.gateway().backend().configuration();
        ConfigurationEditor.Current before = editor.current();
        assertThatThrownBy(this::edit).isInstanceOf(RefusedException.class).hasMessageContaining("space");
        assertThat(editor.current()).isEqualTo(before);
        return "";
    }

    private void edit() throws RefusedException {
        ConfigurationEditor editor = site.gateway().backend().configuration();
        ConfigurationEditor.Current current = editor.current();
        current.tree().put("floor", Map.of("talk-limit", "40s"));
        editor.apply(current.revision(), current.tree(), "trial", Rights.TECHNICIAN);
    }

    private void enterKey() throws KeyException {
        site.gateway().keys().enterGroupKey(GROUP, new KeyEntry(SharedKey.random(KeyId.GROUP), null, null));
    }

    private void fill() throws IOException {
        assertThatThrownBy(() -> Files.write(filler, new byte[DISK_BYTES])).isInstanceOf(IOException.class);
        assertThat(Files.getFileStore(filler).getUsableSpace()).isZero();
    }
}
