package org.crosspatch.core.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemsAreSupervisedTest {
    private static final String ALARM = "system county";

    private final Bench bench = new Bench();

    private void start() {
        bench.probe = PartnerSystem.DEFAULT_PROBE;
        bench.start(
                group(ROADS).on("ridge"),
                group(GroupId.of("sip:parks@mc.example")).on("depot"));
    }

    private String affiliationAlarm() {
        return bench.alarms.get("affiliation of sip:radio@lmr.example to " + ROADS);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aDeadSystemIsOneAlarmWithinFifteenSecondsAndUntilItAnswers(boolean silent) {
        start();
        assertThat(bench.core.systems()).containsExactly(new SystemStatus("county", true, ""));
        bench.sip.answer = request -> silent ? null : Response.of(503, new Part.NoAnswer("the connection was refused"));

        bench.pass(15_000);
        assertThat(bench.alarms).containsOnlyKeys(ALARM);
        bench.pass(200_000);
        assertThat(bench.alarms).containsOnlyKeys(ALARM);
        assertThat(bench.core.systems().get(0).reachable()).isFalse();
        assertThat(bench.alarms.get(ALARM)).contains(silent ? "nothing comes from udp://127.0.0.1:5070" : "refused");

        bench.sip.answer = request -> Response.of(200);
        bench.pass(5000);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void theGatewaysOwnFailureToSendIsNotBlamedOnTheSystem() {
        bench.sip.answer = request -> Response.of(500, new Part.NoAnswer("the gateway has no key for it"));
        bench.start(group(ROADS).on("ridge")).keyUp("ridge", 200);
        bench.pass(600);
        bench.invited(ROADS.uri()).refuse(500, new Part.NoAnswer("the gateway has no key for it"));
        bench.pass(20_000);

        assertThat(bench.alarms).doesNotContainKey(ALARM);
        assertThat(bench.sentences(GroupEvent.Kind.ROLE_CHANGED))
                .first()
                .asString()
                .contains("was not sent: the gateway has no key");
    }

    @Test
    void anyAnswerIsASignOfLife() {
        bench.sip.answer = request -> Response.of(request.method() == Request.Method.OPTIONS ? 405 : 200);
        start();
        bench.pass(60_000);

        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void aSystemThatIgnoresProbesIsStillCalledAndItsTrafficCounts() {
        bench.sip.answer = request -> null;
        start();
        bench.pass(15_000);
        assertThat(bench.alarms).containsOnlyKeys(ALARM);

        bench.keyUp("ridge", 1000);
        bench.pass(600);
        bench.invited(ROADS.uri()).accept();

        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void withoutProbesNoneIsSentAndFailedRequestsRaiseTheAlarm() {
        bench.sip.answer = request -> null;
        bench.start(group(ROADS).on("ridge")).pass(45_000);

        assertThat(bench.sip.sent(Request.Method.OPTIONS)).isEmpty();
        assertThat(bench.alarms).containsOnlyKeys(ALARM);
    }

    @Test
    void aRadioThatTheNotifyLeavesOutIsAnAlarmUntilItIsListed() {
        bench.start(group(ROADS).on("ridge"));
        Subscription.Listener watcher = bench.sip.subscriptions.get(0).listener;
        watcher.onNotify(Content.of(new Presence(ROADS.uri(), List.of(), null)));
        bench.pass(120_000);
        assertThat(affiliationAlarm()).contains("does not list it");

        McpttId radio = new McpttId("sip:radio@lmr.example");
        watcher.onNotify(
                Content.of(new Presence(ROADS.uri(), List.of(new Presence.Affiliation(ROADS, radio, "")), null)));

        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void soIsOneWhoseCallsAreRefusedAsUnaffiliated() {
        bench.sip.onInvite = peer -> peer.refuse(403, Warning.NOT_AFFILIATED);
        bench.start(group(ROADS).on("ridge")).keyUp("ridge", Talker.UNKNOWN, 200, false);
        bench.pass(6000);
        assertThat(affiliationAlarm()).contains("warning 120");

        bench.sip.onInvite = Peer::accept;
        bench.keyUp("ridge", Talker.UNKNOWN, 200, false);

        assertThat(affiliationAlarm()).isNull();
    }
}
