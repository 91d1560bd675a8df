package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.release.GatewayProcess.CONFIGURATION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each backup is restored onto a new gateway, as after a machine is replaced. */
@Execution(ExecutionMode.CONCURRENT)
class BackupsStillRestoreTest {
    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void aPlainBackupRestoresAllButTheKeys(Fixtures release, @TempDir Path folder) throws Exception {
        try (GatewayProcess gateway = new GatewayProcess(folder)) {
            WebClient admin = startNew(release, gateway);

            admin.api("POST", "restore", release.bytes("backups/plain.zip"));

            RecordedSite site = restart(release, gateway, admin);
            assertRestored(site);
            assertThat(site.api().get("keys")).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void anEncryptedBackupRestoresTheKeysToo(Fixtures release, @TempDir Path folder) throws Exception {
        try (GatewayProcess gateway = new GatewayProcess(folder)) {
            WebClient admin = startNew(release, gateway);
            String backup = Base64.getEncoder().encodeToString(release.bytes("backups/with-keys.encrypted"));

            admin.api(
                    "POST",
                    "restore/encrypted",
                    Map.of("passphrase", release.secret("backup-passphrase"), "backup", backup));

            RecordedSite site = restart(release, gateway, admin);
            assertRestored(site);
            site.assertReply("keys");
            site.assertGroupKeyOpensSpeech();
        }
    }

    /** A restore keeps the new machine's folders, so they are named as the recorded ones were. */
    private static WebClient startNew(Fixtures release, GatewayProcess gateway) throws Exception {
        gateway.installPlugin(release);
        gateway.write(CONFIGURATION, """
                gateway: {domain: new.example, state-dir: state, plugin-dir: plugins}
                sip: {listen: "udp://%1$s:25060"}
                web: {listen: "%1$s:28443"}
                """.formatted(Fixtures.RECORDED_HOST));
        gateway.run();
        return gateway.web().firstRun(gateway.output(), "installer", "throwaway installer password");
    }

    /** The restored file has the address of the recording, which is changed to this gateway's own first. */
    private static RecordedSite restart(Fixtures release, GatewayProcess gateway, WebClient admin) throws Exception {
        gateway.write(CONFIGURATION, Files.readString(gateway.file(CONFIGURATION)));
        try {
            admin.api("POST", "restart");
        } catch (IOException cutOff) {
            // The restart may close the connection before its answer is read; the next line waits for the fact.
        }
        gateway.awaitReady(2);
        return new RecordedSite(release, gateway);
    }

    private static void assertRestored(RecordedSite site) throws Exception {
        for (String route : new String[] {"config", "identities", "accounts", "tokens", "certificate"}) {
            site.assertReply(route);
        }
        site.assertEmergencyAndAlertsStand();
        site.assertRegroupStands();
        site.assertOutOfService("depot");
        site.assertAffiliatedMemberMayCall();
    }
}
