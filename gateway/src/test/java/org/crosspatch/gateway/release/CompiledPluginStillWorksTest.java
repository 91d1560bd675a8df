package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** The jar stands for another maker's: if one of these fails, mend the driver interface and never rebuild the jar. */
class CompiledPluginStillWorksTest extends OnStoredSite {
    @Test
    void itsSettingsTimersAndValuesGiveWhatTheyGave() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api)) {
            radio.send("describe");

            assertThat(radio.await("description")).isEqualTo(release.text("plugin/description.txt"));
        }
    }

    @Test
    void itCarriesAnOverEachWayWithItsTalker() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api);
                McpttUser ana = new McpttUser(gateway, Fixtures.ANA)) {
            ana.connect(Fixtures.FIRE, true);
            ana.talk(release.lines("plugin/encrypted-tone.hex"));
            radio.awaitTone(1000);
            ana.releaseFloor();
            radio.await("unkey");
            assertThat(radio.await("key 291")).startsWith("key 291 9001 'Ana' false");
            awaitIdleFloor();

            radio.send("key 291 43981 false");
            radio.await("granted");
            radio.sendTone(600, 20);
            radio.send("lost");
            radio.sendTone(600, 20);
            radio.send("unkey");
            ana.speech().awaitAll(packets -> packets.size() >= TextRadio.SOME_FRAMES);
            ana.floor().awaitText(message -> message.contains("sip:engine7@lmr.example"));

            ana.hangUp();
            radio.await("call 291 false");
            assertThat(radio.signalling()).contains("call 291 true false");
        }
    }

    @Test
    void itsRadiosRaiseAndCancelAlerts() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api)) {
            radio.send("alert 294 5005 true");
            Await.untilAsserted(() -> assertThat(api.get("groups?q=roads")
                            .at("/groups/0/alerts/0/id")
                            .asText())
                    .isEqualTo("sip:medic5@lmr.example"));

            radio.send("alert 294 5005 false");
            Await.untilAsserted(() -> assertThat(api.get("groups?q=roads").requiredAt("/groups/0/alerts"))
                    .isEmpty());
        }
    }

    @Test
    void itsNoticesLinkStateAndCountersAreShown() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api)) {
            radio.send("notice");
            radio.send("nonsense");
            radio.send("down");
            try {
                Await.untilAsserted(() -> {
                    assertThat(api.get("notices").toString()).contains("The cabinet is open.");
                    assertThat(api.get("alarms").toString()).contains("The equipment has no power.", "Check its fuse.");
                    assertThat(api.get("channels/vendor")
                                    .at("/counters/lines_malformed")
                                    .asInt())
                            .isOne();
                });
            } finally {
                radio.send("up");
                radio.awaitLink(api);
            }
        }
    }

    private void awaitIdleFloor() throws Exception {
        JsonNode idle = Json.parse("""
                [{"group": "sip:fire@lmr.example", "kind": "floor-idle"}]""");
        Await.untilAsserted(() -> Json.assertIncludes(api.get("events"), idle));
    }
}
