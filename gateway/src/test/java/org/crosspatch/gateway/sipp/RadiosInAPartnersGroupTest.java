package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.CHIEF;
import static org.crosspatch.gateway.sipp.Scripts.ENGINE;
import static org.crosspatch.gateway.sipp.Scripts.PREARRANGED;
import static org.crosspatch.gateway.sipp.Scripts.about;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.flag;
import static org.crosspatch.gateway.sipp.Scripts.serverCalls;
import static org.crosspatch.gateway.sipp.Scripts.uri;

import java.util.List;
import org.crosspatch.core.monitor.GroupEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadiosInAPartnersGroupTest extends AgainstTheGateway {
    private static final String ROADS = "sip:roads@state.example";
    private static final String GROUP = "{id: " + ROADS + ", " + RIDGE + ", radios: [43981]}";

    @Test
    void theyAreAffiliatedAtEachStart() throws Exception {
        Sipp state = state(answers("at-once"));
        start(GROUP);

        Message first = state.await("PUBLISH");
        assertThat(first.startLine()).isEqualTo("PUBLISH sip:cf@state.example SIP/2.0");
        assertThat(first.header("Event")).isEqualTo("presence");
        assertThat(first.header("Expires")).isEqualTo("4294967295");
        assertThat(first.text()).contains("entity=\"" + ROADS + "\"", "id=\"" + ENGINE + "\"");

        assertThat(state.await("SUBSCRIBE").header("Expires")).isEqualTo("4294967295");
        state.await("200 NOTIFY");

        gateway.close();
        List<Message> before = state.received("PUBLISH");
        restart();
        state.await(
                "PUBLISH",
                again -> !before.contains(again) && again.header("Expires").equals("4294967295"));
    }

    @ParameterizedTest(name = "emergency: {0}")
    @ValueSource(booleans = {false, true})
    void aKeyUpCallsTheControllingServer(boolean emergency) throws Exception {
        Sipp state = state(answers("at-once"));
        start(GROUP);

        radioTalks(emergency);

        Message invite = state.await("INVITE");
        assertThat(invite.startLine()).isEqualTo("INVITE sip:cf@state.example SIP/2.0");
        assertThat(invite.header("Contact")).doesNotContain("isfocus");
        assertThat(invite.header("P-Asserted-Identity")).isEqualTo("<sip:iwf@lmr.example>");
        assertThat(invite.element("mcptt-request-uri")).isEqualTo(ROADS);
        assertThat(invite.element("mcptt-calling-user-id")).isEqualTo(ENGINE);
        assertThat(invite.element("emergency-ind").equals("true")).isEqualTo(emergency);
        state.await("ACK");
    }

    @Test
    void theServersInvitationAndAlertAreAccepted() throws Exception {
        state(answers("at-once"));
        start(GROUP);
        String toTheRadio = about(ENGINE, CHIEF) + uri("mcptt-calling-group-id", ROADS);

        Sipp server = play(serverCalls(ROADS).with("info", PREARRANGED + toTheRadio));
        assertThat(server.await("200 INVITE").text()).contains("AMR-WB/16000");
        server.hangUp();
        awaitEvent(GroupEvent.Kind.CALL_ENDED);

        request("MESSAGE", serverCalls(ROADS).with("info", toTheRadio + flag("alert-ind", true)), 200);
        awaitEvent(GroupEvent.Kind.ALERT);
    }
}
