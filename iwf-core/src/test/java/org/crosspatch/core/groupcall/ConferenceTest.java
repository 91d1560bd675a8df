package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.FOCUS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Watcher;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Roster;
import org.junit.jupiter.api.Test;

class ConferenceTest {
    private final Bench bench = new Bench();

    @Test
    void subscribersSeeMembersAndRadiosComeAndGo() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).calls(ANA, FIRE);
        Watcher watcher = bench.subscribe(EventPackage.CONFERENCE, ana.session(), about(FIRE, ANA));
        Peer ben = bench.invited(BEN).accept();
        bench.keyUp("ridge", 100);
        ben.hangUp();
        bench.pass(31_000);

        McpttId unnamed = new McpttId("sip:radio@lmr.example");
        assertThat(watcher.states)
                .extracting(state -> state.find(Roster.class).orElseThrow().connected())
                .containsExactly(
                        List.of(ANA, unnamed),
                        List.of(ANA, BEN, unnamed),
                        List.of(ANA, BEN, ENGINE),
                        List.of(ANA, ENGINE));
        assertThat(watcher.latest(Roster.class).version()).isEqualTo(4);
        assertThat(watcher.terminated).isTrue();
    }

    @Test
    void refusalsAre137And138() {
        bench.start(
                group(FIRE).on("ridge").members(ANA),
                group(EMS).on("depot").members(ANA).with(group -> group.conferenceEvents = false));

        assertThat(bench.subscribe(EventPackage.CONFERENCE, "gone", about(FIRE, ANA)).refusal)
                .isEqualTo("404/137");
        assertThat(bench.subscribe(
                                EventPackage.CONFERENCE, bench.calls(ANA, FIRE).session(), about(FIRE, BEN))
                        .refusal)
                .isEqualTo("403/138");
        assertThat(bench.subscribe(
                                EventPackage.CONFERENCE, bench.calls(ANA, EMS).session(), about(EMS, ANA))
                        .refusal)
                .isEqualTo("403/138");
    }

    @Test
    void aMergeAddsTheServersRosterAndASplitRemovesIt() {
        Peer ana = bench.start(group(FIRE).on("ridge").radios(ENGINE_NUMBER).members(ANA))
                .calls(ANA, FIRE);
        Watcher local = bench.subscribe(EventPackage.CONFERENCE, ana.session(), about(FIRE, ANA));
        Peer server = bench.serverCalls(FIRE);
        assertThat(bench.sip.subscriptions).as("before the ACK").isEmpty();
        server.ack();
        FakeSip.Held upward = bench.sip.subscriptions.get(0);
        assertThat(upward.to.requestUri()).isEqualTo(FOCUS.uri());
        upward.listener.onNotify(Content.of(new Roster(TGI, 1, true, List.of(DAN, ANA), List.of())));
        Watcher downward = bench.subscribe(
                EventPackage.CONFERENCE,
                null,
                McpttInfo.EMPTY.with(InfoField.REQUEST_URI, FIRE.uri()).with(InfoField.CALLING_GROUP, TGI.uri()));

        assertThat(local.latest(Roster.class).connected()).containsExactly(ANA, ENGINE, DAN);
        assertThat(downward.latest(Roster.class).connected()).containsExactly(ANA, ENGINE);
        server.hangUp();
        assertThat(local.latest(Roster.class).connected()).containsExactly(ANA, ENGINE);
        assertThat(upward.cancelled).isTrue();
    }

    @Test
    void subscribersAreToldOfAUserWhoCallsIn() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).calls(ANA, FIRE);
        bench.invited(BEN).refuse(486);
        Watcher watcher = bench.subscribe(EventPackage.CONFERENCE, ana.session(), about(FIRE, ANA));
        assertThat(watcher.latest(Roster.class).connected()).doesNotContain(BEN);

        assertThat(bench.calls(BEN, FIRE).outcome()).isEqualTo("200/123");
        assertThat(watcher.latest(Roster.class).connected()).contains(ANA, BEN);
    }
}
