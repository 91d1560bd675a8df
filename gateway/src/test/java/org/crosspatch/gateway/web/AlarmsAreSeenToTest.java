package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;

class AlarmsAreSeenToTest extends BrowserTest {
    @Test
    void anAlarmIsAcknowledgedByPageOrApiAndStaysOnRecord() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Visitor admin = site.withToken(Role.ADMIN);
            site.monitor().raiseAlarm("overload <b>", Severity.CRITICAL, "No call can be carried.", "Add processors.");
            site.monitor().raiseAlarm("channel valley", "Its link is down.", "Check the cable.");
            site.monitor().raiseAlarm("spare", Severity.MINOR, "The spare is not up to date.", "Start it.");
            site.monitor().raiseAlarm("certificate", Severity.WARNING, "It expires next week.", "Renew it.");

            tab.go("/alarms")
                    .sees("Renew it.")
                    .press("Acknowledge")
                    .sees("Acknowledged by technician")
                    .look("alarms");
            JsonNode standing = admin.get("/api/v1/alarms").json();
            assertThat(standing.findValuesAsText("severity")).containsExactly("critical", "major", "minor", "warning");
            assertThat(admin.get("/api/v1/audit?q=Acknowledge")
                            .json()
                            .at("/entries/0")
                            .toString())
                    .contains("technician", "overload <b>");
            assertThat(admin.get("/metrics").body())
                    .contains(
                            "crosspatch_alarms_by_severity{severity=\"critical\"} 1",
                            "crosspatch_alarms_unacknowledged{severity=\"critical\"} 0");

            String valley = "/api/v1/alarms/" + standing.at("/1/id") + "/acknowledgement";
            assertThat(admin.send("POST", valley, "")
                            .json()
                            .at("/acknowledged/at")
                            .asText())
                    .isNotEmpty();
            site.monitor().clearAlarm("channel valley");
            assertThat(admin.send("POST", valley, "").status()).isEqualTo(404);

            JsonNode past =
                    admin.get("/api/v1/alarms/history?q=VALLEY&severity=major").json();
            assertThat(past.get("total").asInt()).isOne();
            assertThat(past.at("/alarms/0/clearedAt").isTextual()).isTrue();
            assertThat(admin.get("/api/v1/alarms/history?q=valley&severity=critical")
                            .json()
                            .get("total")
                            .asInt())
                    .isZero();
            tab.follow("Alarm history")
                    .sees("Channel valley")
                    .sees("Overload <b>")
                    .look("alarm-history");
        }
    }

    @Test
    void aChannelPutBackInServiceSaysWhetherItsLinkIsUp() {
        try (WebSite site =
                WebSite.with(blank -> "channels: [" + blank.station.channel().yaml("ridge") + "]")) {
            Visitor program = site.withToken(Role.TECHNICIAN);
            assertThat(program.send("PUT", "/api/v1/channels/ridge/out-of-service", "")
                            .status())
                    .isEqualTo(204);
            site.station.close();

            Visitor.Answer back = program.send("DELETE", "/api/v1/channels/ridge/out-of-service", "");
            assertThat(back.status()).isEqualTo(202);
            assertThat(back.json().get("message").asText()).contains("carries nothing until its link is up");
        }
    }
}
