package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** Checks on a running gateway, however the recorded site's files reached it: in place, by a backup or by the mirror. */
record RecordedSite(Fixtures release, GatewayProcess gateway, WebClient api) {
    RecordedSite(Fixtures release, GatewayProcess gateway) throws Exception {
        this(release, gateway, gateway.web().withToken(release.secret("admin-token")));
    }

    /** The route still says all that the release said of the same files. */
    void assertReply(String route) throws Exception {
        Json.assertIncludes(api.get(route), reply(route));
    }

    JsonNode reply(String route) throws IOException {
        return Json.parse(gateway.withOwnHost(release.text("replies/" + route.replace('/', '-') + ".json")));
    }

    void assertEmergencyAndAlertsStand() throws Exception {
        assertGroup("""
                {"id": "sip:ems@lmr.example", "urgency": "emergency", "alerts": [
                  {"id": "sip:engine7@lmr.example", "radio": 43981, "alias": "Engine 7"},
                  {"id": "sip:radio-1234@lmr.example", "radio": 1234}]}""");
    }

    void assertRegroupStands() throws Exception {
        assertGroup("""
                {"id": "sip:works@lmr.example", "regroupedInto": "sip:storm@state.example"}""");
    }

    void assertOutOfService(String... channels) throws Exception {
        Await.untilAsserted(() -> assertThat(api.get("channels"))
                .filteredOn(channel -> channel.get("outOfService").asBoolean())
                .extracting(channel -> channel.get("name").asText())
                .containsExactlyInAnyOrder(channels));
    }

    /** Ben is a member only by the kept group document, and affiliated only by the saved state. */
    void assertAffiliatedMemberMayCall() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api);
                McpttUser ben = new McpttUser(gateway, Fixtures.BEN)) {
            ben.connect(Fixtures.ROADS, false);
            radio.await("call 294 true");
            ben.hangUp();
        }
    }

    /** The radio can hear the tone only if the gateway has the very key that it was encrypted under. */
    void assertGroupKeyOpensSpeech() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api);
                McpttUser ana = new McpttUser(gateway, Fixtures.ANA)) {
            ana.connect(Fixtures.FIRE, true);
            ana.talk(release.lines("plugin/encrypted-tone.hex"));
            radio.awaitTone(1000);
            ana.hangUp();
        }
    }

    private void assertGroup(String expected) throws Exception {
        JsonNode groups = Json.parse("[" + expected + "]");
        Await.untilAsserted(() -> Json.assertIncludes(api.get("groups").get("groups"), groups));
    }
}
