package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.history.CallHistory.Detail;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.history.CallHistory.Query;
import org.crosspatch.operations.history.CallHistory.Step;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallsExplainThemselvesTest extends AtASite {
    @BeforeEach
    void start() {
        site.start(YAML);
    }

    @Test
    void aCallHasItsLadderItsFiguresAndACaptureThatTsharkReads(@TempDir Path folder) throws Exception {
        ana.answersAfter(Duration.ofMillis(300));
        radioTalks(0.9, false).join();
        ana.awaitOver();
        ana.awaitFloorMessage(FloorMessage.Type.IDLE);
        ana.talk(Sounds.unbroken(1)).await();
        station.awaitOver(Wait.LIMIT);
        ana.hangUp();

        Detail call = awaitCall(detail -> detail.summary().outcome() == Outcome.COMPLETED
                && detail.overs().size() == 2);

        assertThat(call.summary().caller().alias()).isEqualTo(ALIAS);
        assertThat(call.parties()).containsExactly(ANA, Step.GATEWAY, "Channel ridge");
        assertThat(call.steps())
                .extracting(Step::label)
                .containsSubsequence(
                        "Key up",
                        "INVITE",
                        "200 OK",
                        "Floor Request",
                        "Floor Granted",
                        "Transmitter on",
                        "BYE",
                        "Call ended");
        CallHistory.Over radio = call.overs().get(0);
        assertThat(radio.accessTime()).isGreaterThanOrEqualTo(Duration.ofMillis(300));
        assertThat(radio.delay()).isGreaterThanOrEqualTo(Duration.ofMillis(250));
        assertThat(radio.frames()).isBetween(45, 54);
        assertThat(radio.lostFrames()).isZero();
        assertThat(call.overs().get(1).talker().id()).isEqualTo(ANA);
        assertThat(call.overs().get(1).side()).isEqualTo(Live.Side.MCPTT);

        Path pcap = Files.write(
                folder.resolve("call.pcap"),
                backend().history().pcap(call.summary().id()));
        List<String> packets = Program.run(
                        "tshark",
                        "-r",
                        pcap,
                        "-o",
                        "udp.try_heuristic_first:TRUE",
                        "-T",
                        "fields",
                        "-e",
                        "sip.CSeq.method",
                        "-e",
                        "rtcp.app.name",
                        "-e",
                        "_ws.malformed")
                .successfulOutput()
                .lines()
                .map(String::strip)
                .toList();
        assertThat(packets).containsOnly("INVITE", "ACK", "BYE", "MCPT");
    }

    @Test
    void aRefusedInviteHasTheCoresOwnRefusalAndLeavesTheGroupsCallAlone() throws Exception {
        ana.call(FIRE);
        assertThat(site.mcptt().client("sip:eve@mc.example").call(FIRE).status())
                .isEqualTo(403);

        Detail refused = awaitCall(detail ->
                detail.steps().stream().anyMatch(step -> step.label().equals("ACK")) && detail.refusal() != null);

        assertThat(refused.summary().group()).isEqualTo(FIRE);
        assertThat(refused.summary().caller().id()).isEqualTo("sip:eve@mc.example");
        assertThat(site.events(GroupEvent.Kind.REFUSED))
                .singleElement()
                .asString()
                .contains(refused.refusal().explanation(), refused.refusal().clause());
        assertThat(refused.steps()).extracting(Step::label).containsSubsequence("INVITE", "403 Forbidden", "ACK");
        assertThat(find("FIRE", "", null, false))
                .extracting(CallHistory.Summary::outcome)
                .containsExactly(Outcome.REFUSED, Outcome.IN_PROGRESS);
        assertThat(find("", "Ana@", null, false))
                .extracting(CallHistory.Summary::outcome)
                .containsExactly(Outcome.IN_PROGRESS);
        assertThat(find("", "", Outcome.REFUSED, false)).containsExactly(refused.summary());
        assertThat(find("%", "", null, false)).isEmpty();
        assertThat(find("", "", null, true)).isEmpty();
    }

    @Test
    void aKeyUpThatReachesNobodySaysWhyAndCountsItsLoss() throws Exception {
        change(tree -> first(tree, "groups").remove("members"));
        radioTalks(0.54, false);

        Detail call = awaitCall(detail -> detail.summary().outcome() == Outcome.SPEECH_LOST
                && !detail.overs().isEmpty());

        assertThat(call.summary().reason()).contains("nobody else to call");
        assertThat(call.overs().get(0).accessTime()).isNull();
        assertThat(call.overs().get(0).lostFrames())
                .isEqualTo(call.overs().get(0).frames());
    }

    @Test
    void aCallThatTheGatewayCannotSetUpIsRefusedAndAnEmergencyIsMarked() throws Exception {
        change(tree -> first(tree, "groups").put("disabled", true));
        radioTalks(0.54, false).join();
        assertThat(awaitCall(detail ->
                                detail.refusal() != null && detail.summary().outcome() == Outcome.REFUSED)
                        .refusal()
                        .warning())
                .startsWith("115");

        change(tree -> first(tree, "groups").remove("disabled"));
        radioTalks(0.54, true);

        awaitCall(detail -> detail.summary().emergency());
        assertThat(find("", "43981", null, true)).hasSize(1);
    }

    @Test
    void aDamagedDatabaseIsKeptAsideWithAnAlarm() throws Exception {
        gateway().close();
        Path database = stateDir().resolve("call-history/calls.db");
        Files.writeString(database, "not a database ".repeat(1000));
        restart();

        Wait.until(
                "there is an alarm",
                () -> alarms().contains("damaged call history") && gateway().isLinked("ridge"));
        assertThat(ana.call(FIRE).status()).isEqualTo(200);
        awaitCall(detail -> detail.summary().group().equals(FIRE));
        assertThat(Path.of(database + ".damaged")).content().startsWith("not a database");
    }

    @Test
    void aDiskThatTakesNothingIsAnAlarmAndTheCallIsRecordedLater() throws Exception {
        gateway().close();
        Path folder = stateDir().resolve("call-history");
        Files.move(folder, folder.resolveSibling("moved"));
        Files.createFile(folder);
        restart();
        Wait.until(
                "there is an alarm",
                () -> alarms().contains("call history") && gateway().isLinked("ridge"));

        radioTalks(0.54, false);
        assertThat(ana.awaitOver().frames()).hasSizeGreaterThanOrEqualTo(27);
        Files.delete(folder);

        awaitCall(detail -> detail.overs().size() == 1);
        Wait.until("the alarm has ended", () -> alarms().isEmpty());
    }

    private List<CallHistory.Summary> find(String group, String talker, Outcome outcome, boolean emergency)
            throws RefusedException {
        return backend()
                .history()
                .search(new Query(
                        null,
                        null,
                        group,
                        talker,
                        outcome,
                        emergency ? Set.of(EmergencyReport.Kind.EMERGENCY) : Set.of(),
                        null,
                        10))
                .calls();
    }

    /** The newest. */
    private Detail awaitCall(Predicate<Detail> isComplete) {
        return await(
                "the call is on record",
                () -> {
                    List<CallHistory.Summary> calls =
                            backend().history().search(Query.latest(1)).calls();
                    return backend()
                            .history()
                            .call(calls.isEmpty() ? 0 : calls.get(0).id());
                },
                isComplete);
    }
}
