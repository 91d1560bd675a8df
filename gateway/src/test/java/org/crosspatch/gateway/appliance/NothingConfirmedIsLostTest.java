package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingConfirmedIsLostTest {
    @TempDir
    Path folder;

    private final InetSocketAddress sip = Loopback.freeAddress();

    /** Saves changes without a pause, and prints each that was confirmed, and how many calls the history shows. */
    static final class Saver {
        public static void main(String[] arguments) throws Exception {
            Gateway gateway = Gateway.start(Configuration.load(Path.of(arguments[0])));
            ConfigurationEditor editor = gateway.backend().configuration();
            for (int number = gateway.configuration().core().maxCalls() + 1; ; number++) {
                ConfigurationEditor.Current current = editor.current();
                current.tree().put("gateway", Map.of("domain", "lmr.example", "max-calls", String.valueOf(number)));
                editor.apply(current.revision(), current.tree(), "test", Rights.TECHNICIAN);
                System.out.println("confirmed " + number + " " + calls(gateway).orElse(0) + ".");
            }
        }
    }

    @Test
    void toAKillAmidSavingChangesAndCalls() throws Exception {
        try (McpttSystem mcptt = McpttSystem.start(sip, "sip:iwf@lmr.example")) {
            Path file = write("systems: [{name: county, " + String.join(", ", mcptt.settings()) + "}]\n"
                    + "groups: [{id: 'sip:fire@lmr.example', members: [{id: 'sip:ana@mc.example'}]}]\n");
            int[] confirmed = {0, 0};
            for (int round = 0; round < 2; round++) {
                int enough = confirmed[1] + 3;
                ServiceProcess saver = ServiceProcess.start(folder, "true", Saver.class, file);
                try (saver) {
                    saver.awaitLog("confirmed");
                    Wait.until("more calls are on record", () -> {
                        Client stranger = mcptt.client("sip:" + UUID.randomUUID() + "@mc.example");
                        stranger.call("sip:fire@lmr.example");
                        return lastConfirmed(saver)[1] >= enough;
                    });
                }
                confirmed = lastConfirmed(saver);

                try (Gateway gateway = Gateway.start(Configuration.load(file))) {
                    Wait.until("the history opens", () -> calls(gateway).isPresent());
                    assertThat(gateway.configuration().core().maxCalls()).isBetween(confirmed[0], confirmed[0] + 1);
                    assertThat(calls(gateway).orElseThrow()).isGreaterThanOrEqualTo(confirmed[1]);
                    assertThat(gateway.monitor().alarms()).isEmpty();
                }
            }
        }
    }

    @Test
    void toAnAddressThatTheMachineNoLongerHas() throws Exception {
        Path file = write("media: {address: 192.0.2.77}\n");
        Files.copy(file, folder.resolve(".crosspatch.yaml.last-good"));

        try (ServiceProcess service = ServiceProcess.run(file, "true")) {
            service.awaitLog("is ready");
            service.awaitLog("ALARM address");
        }
        assertThat(file).content().contains("192.0.2.77");
    }

    private Path write(String more) throws IOException {
        return Files.writeString(
                folder.resolve("crosspatch.yaml"),
                "gateway: {domain: lmr.example}\nsip: {listen: 'udp://" + Loopback.spell(sip) + "'}\n" + more);
    }

    private static int[] lastConfirmed(ServiceProcess saver) {
        return Pattern.compile("confirmed (\\d+) (\\d+)\\.")
                .matcher(saver.log())
                .results()
                .map(line -> new int[] {Integer.parseInt(line.group(1)), Integer.parseInt(line.group(2))})
                .reduce(new int[2], (earlier, later) -> later);
    }

    private static Optional<Integer> calls(Gateway gateway) {
        try {
            return Optional.of(gateway.backend()
                    .history()
                    .search(CallHistory.Query.latest(500))
                    .calls()
                    .size());
        } catch (RefusedException e) {
            return Optional.empty();
        }
    }
}
