package org.crosspatch.gateway.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.Quantar;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuantarAlarmAlertsMcpttTest {
    private static final RadioId RADIO = new RadioId(77);

    private final List<String> packets = new CopyOnWriteArrayList<>();

    @Test
    void theAlarmLeavesAsASipMessageAndIsAcknowledged(@TempDir Path folder) throws Exception {
        InetSocketAddress sip = Loopback.freeAddress();
        try (Quantar quantar = Quantar.startOnRouter();
                McpttSystem mcptt = McpttSystem.start(sip, "sip:iwf@lmr.example");
                Gateway gateway = start(folder, sip, mcptt, quantar)) {
            quantar.awaitLink(Wait.LIMIT);
            Wait.until("the channel is linked", () -> gateway.isLinked("hill"));

            quantar.raiseAlarm(new TalkgroupId(1), RADIO);

            String alert = Wait.forValue(
                    "a MESSAGE is sent",
                    () -> packets.stream()
                            .filter(text -> text.startsWith("MESSAGE "))
                            .findFirst());
            assertThat(alert)
                    .contains("sip:ana@mc.example", "sip:radio-77@lmr.example", "sip:fire@lmr.example")
                    .containsPattern("<alert-ind[^>]*>\\s*(<mcpttBoolean>)?true");
            Wait.until(
                    "the alarm is acknowledged",
                    () -> quantar.acknowledgedAlarms().contains(RADIO));
        }
    }

    private Gateway start(Path folder, InetSocketAddress sip, McpttSystem mcptt, Quantar quantar)
            throws IOException, ConfigurationException {
        String yaml = """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://%s'}
                systems: [{name: county, %s}]
                channels: [%s]
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: hill, id: 1}]
                    members: [{id: 'sip:ana@mc.example', affiliated: true}]
                """.formatted(
                        Loopback.spell(sip),
                        String.join(", ", mcptt.settings()),
                        quantar.channel().yaml("hill"));
        return Gateway.start(
                Configuration.load(Files.writeString(folder.resolve("crosspatch.yaml"), yaml)),
                Gateway.Options.NONE.withTap((from, to, payload) -> packets.add(
                        StandardCharsets.UTF_8.decode(payload.duplicate()).toString())));
    }
}
