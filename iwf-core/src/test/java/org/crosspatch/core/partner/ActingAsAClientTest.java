package org.crosspatch.core.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;

class ActingAsAClientTest {
    private static final McpttId GATEWAY = new McpttId("sip:gateway@mc.example");
    private static final GroupId PARKS = GroupId.of("sip:parks@mc.example");

    private final Bench bench = new Bench();

    private void start() {
        bench.affiliateAs = GATEWAY;
        bench.registers = true;
        bench.start(
                group(ROADS).on("ridge"),
                group(PARKS).on("depot"),
                group(Bench.FIRE).on("tower"));
    }

    private List<Content> published() {
        return bench.sip.sent(Request.Method.PUBLISH).stream()
                .map(FakeSip.Sent::content)
                .toList();
    }

    private Presence lastPresence() {
        return published().get(published().size() - 1).find(Presence.class).orElseThrow();
    }

    @Test
    void itRegistersPublishesItsSettingsAndThenAllItsGroupsAtOnce() {
        start();

        assertThat(bench.sip.registers).containsExactly(GATEWAY);
        assertThat(published()).hasSize(2);
        assertThat(published().get(0).find(Part.AutomaticAnswer.class)).isPresent();
        assertThat(lastPresence().entity()).isEqualTo(GATEWAY);
        assertThat(lastPresence().affiliations())
                .extracting(Presence.Affiliation::group)
                .containsExactly(ROADS, PARKS);
        assertThat(bench.sip.sent).allMatch(sent -> sent.to().requestUri().equals(Bench.PF.uri()));
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void aRadioCallsThroughTheParticipatingFunctionAsThatClient() {
        start();
        bench.keyUp("ridge", 200);

        assertThat(published()).hasSize(2);
        assertThat(bench.invited(ROADS.uri()).destination.requestUri()).isEqualTo(Bench.PF.uri());
        assertThat(bench.invited(ROADS.uri()).invite.info().get(InfoField.CLIENT_ID))
                .contains(lastPresence().affiliations().get(0).client());
    }

    @Test
    void theServersCallToThatClientIsTaken() {
        start();

        bench.invite(
                null,
                Bench.about(ROADS, Bench.ANA)
                        .with(InfoField.REQUEST_URI, GATEWAY)
                        .with(InfoField.CALLING_GROUP, ROADS.uri()),
                Content.of(Bench.FOCUS),
                content -> content);

        assertThat(bench.sentences(GroupEvent.Kind.REFUSED)).isEmpty();
        assertThat(bench.media.legs).hasSize(1);
    }

    @Test
    void aRefusedRegistrationIsAnAlarmAndNothingIsPublishedUntilItSucceeds() {
        bench.sip.registrar = Response.of(403);
        start();
        assertThat(bench.alarms.get("registration at county")).contains("403", "affiliate-as and login");
        assertThat(published()).isEmpty();

        bench.sip.registrar = Response.of(200);
        bench.pass(60_000);
        assertThat(bench.alarms).isEmpty();
        assertThat(published()).hasSize(2);
    }

    @Test
    void refusedSettingsAndAnUnlistedGroupAreAlarms() {
        bench.sip.answer = sent -> sent.content().find(Presence.class).isPresent()
                ? Response.of(200)
                : Response.of(403, new Warning(101, "service authorisation failed"));
        start();
        Subscription.Listener watcher = bench.sip.subscriptions.get(0).listener;
        watcher.onNotify(
                Content.of(new Presence(GATEWAY, lastPresence().affiliations().subList(0, 1), null)));
        bench.pass(5000);
        assertThat(bench.alarms.get("settings at county")).contains("warning 101");
        assertThat(bench.alarms.get("affiliation at county"))
                .contains(PARKS.toString())
                .doesNotContain(ROADS.toString());

        watcher.onNotify(Content.of(lastPresence()));
        assertThat(bench.alarms).containsOnlyKeys("settings at county");
    }

    @Test
    void itFollowsTheConfigurationButStaysRegisteredAtShutdown() {
        start();
        bench.core.reconfigure(bench.config(group(PARKS).on("depot")));
        bench.pass(0);
        assertThat(lastPresence().affiliations())
                .extracting(Presence.Affiliation::group)
                .containsExactly(PARKS);

        bench.affiliateAs = Bench.DAN;
        bench.core.reconfigure(bench.config(group(PARKS).on("depot")));
        bench.pass(0);
        assertThat(lastPresence().entity()).isEqualTo(Bench.DAN);
        bench.core.shutdown();
        assertThat(bench.sip.unregisters).containsExactly(GATEWAY);
    }
}
