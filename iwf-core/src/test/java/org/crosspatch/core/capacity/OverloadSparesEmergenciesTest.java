package org.crosspatch.core.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A machine of two processors, 400 ordinary groups, and the fire group. */
class OverloadSparesEmergenciesTest {
    private static final int GROUPS = 400;

    private final Bench bench = new Bench();
    private final List<Peer> admitted = new ArrayList<>();
    private int nextGroup;

    @BeforeEach
    void start() {
        bench.maxCalls = CoreConfig.DEFAULT_MAX_CALLS;
        bench.start(Stream.concat(
                        Stream.of(
                                group(FIRE).on("ridge").member(ANA, "emergency").members(BEN)),
                        IntStream.range(0, GROUPS)
                                .mapToObj(number -> group(numbered(number))
                                        .on("site-" + number)
                                        .members(CAT)))
                .toArray(Groups[]::new));
        report(0);
    }

    @Test
    void aFloodIsStoppedBeforeAnyOfItTalks() {
        assertThat(offer(300)).isBetween(150, 160);

        Peer refused = bench.calls(BEN, FIRE);
        assertThat(refused.outcome()).isEqualTo("500");
        assertThat(refused.answer().content().find(Part.RetryAfter.class)).isPresent();
        assertThat(admitted).allMatch(Peer::isUp);
        assertThat(bench.alarms).containsKey(Capacity.ALARM);
        assertThat(bench.counts).containsEntry("calls_shed", 301 - admitted.size());
    }

    @Test
    void anEmergencyFromMcpttIsAdmittedAndCanBeJoined() {
        offer(300);

        assertThat(bench.calls(BEN, FIRE, EMERGENCY).outcome())
                .as("without the right")
                .isEqualTo("500");
        assertThat(bench.calls(ANA, FIRE, EMERGENCY).outcome()).isEqualTo("200");
        assertThat(bench.calls(BEN, FIRE).outcome()).isEqualTo("200/123");
    }

    @Test
    void aServersEmergencyIsAdmitted() {
        offer(300);

        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("500");
        assertThat(bench.serverCalls(FIRE, EMERGENCY).outcome()).isEqualTo("200");
    }

    @Test
    void aRadioIsHeardOnlyWithItsEmergencyFlag() {
        offer(300);
        bench.keyUp("ridge", 100);
        assertThat(bench.invitations(ANA)).isEmpty();
        bench.pass(6000);

        Radio radio = bench.keyUpInEmergency("ridge", 5, 400);
        Peer ana = bench.invited(ANA).accept();
        bench.pass(500);

        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0.75, 0, 0, 0", "0.1, 25, 0, 0", "0.1, 0, 0.85, 0", "0.1, 0, 0, 120"})
    void anyStrainedLoopRefusesAllButTheFirstCalls(double media, int mediaDelay, double control, int controlDelay) {
        bench.core.onLoad(new Load(
                Duration.ofSeconds(1),
                2,
                new Load.Effort(media, 0, Duration.ofMillis(mediaDelay)),
                new Load.Effort(control, 0, Duration.ofMillis(controlDelay))));

        assertThat(offer(30)).isEqualTo(Capacity.ALWAYS_ADMITTED);
        assertThat(bench.core.capacityUsed()).isGreaterThan(1);
    }

    @Test
    void loopsThatOtherProgramsKeepFromTheProcessorsAreFull() {
        offer(30);
        bench.core.onLoad(
                new Load(Duration.ofSeconds(1), 2, new Load.Effort(0.5, 0.37, Duration.ZERO), Load.Effort.NONE));

        assertThat(offer(1)).isZero();
    }

    @Test
    void callsResumeOnlyWellUnderTheLimitAndTheAlarmEndsLater() {
        offer(30);
        report(0.68);
        assertThat(offer(1)).isOne();
        report(0.72);
        assertThat(offer(1)).isZero();
        report(0.68);
        assertThat(offer(1)).isZero();
        report(0.6);
        report(0.68);
        assertThat(offer(1)).isOne();

        assertThat(bench.alarms).containsKey(Capacity.ALARM);
        bench.pass(10_000);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void callsThatStandIdleKeepNoCapacity() {
        bench.start(IntStream.range(0, GROUPS)
                .mapToObj(number -> group(numbered(number)).on("site-" + number))
                .toArray(Groups[]::new));
        report(0);
        IntStream.range(0, 200).forEach(number -> bench.serverCalls(numbered(number)));
        assertThat(bench.serverCalls(numbered(200)).outcome()).isEqualTo("500");

        bench.pass(31_000);

        assertThat(bench.core.status())
                .filteredOn(group -> group.role() != GroupStatus.Role.NO_CALL)
                .hasSizeGreaterThan(150);
        assertThat(bench.serverCalls(numbered(200)).outcome()).isEqualTo("200");
    }

    @Test
    void aSlowMachineLearnsToLetLessOfAFloodIn() {
        offer(40);
        talk(40, 0.6);

        // Each costs 3 % of a loop, so 47 fit.
        assertThat(40 + offer(100)).isBetween(44, 57);
    }

    @Test
    void aFastMachineLearnsToCarryMore() {
        offer(150);
        talk(60, 0.2);

        assertThat(150 + offer(200)).isBetween(230, 290);
    }

    /** Every admitted caller has the floor during so many reports of five seconds. */
    private void talk(int reports, double busy) {
        admitted.forEach(peer -> peer.request(0));
        for (int done = 0; done < reports; done++) {
            bench.core.onLoad(load(Duration.ofSeconds(5), busy));
        }
    }

    /** Calls so many more groups, and says how many were admitted. */
    private int offer(int calls) {
        List<Peer> up = IntStream.range(0, calls)
                .mapToObj(unused -> bench.calls(CAT, numbered(nextGroup++)))
                .filter(peer -> peer.outcome().equals("200"))
                .toList();
        admitted.addAll(up);
        return up.size();
    }

    private void report(double busy) {
        bench.core.onLoad(load(Duration.ofSeconds(1), busy));
    }

    private static Load load(Duration period, double busy) {
        return new Load(period, 2, new Load.Effort(busy, 0, Duration.ZERO), Load.Effort.NONE);
    }

    private static GroupId numbered(int number) {
        return GroupId.of("sip:group-" + number + "@lmr.example");
    }
}
