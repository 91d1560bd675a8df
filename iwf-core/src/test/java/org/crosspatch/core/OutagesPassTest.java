package org.crosspatch.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.bench.AccountLaw;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;

/** Peers that keep the rules, behind links and a system that fail for a while, again and again. */
class OutagesPassTest {
    private static final GroupId CHAT = GroupId.of("sip:chat@mc.example");
    private static final GroupId MOVED = GroupId.of("sip:moved@mc.example");
    private static final GroupId PATCH = GroupId.of("sip:tgi-8@mc.example");
    private static final List<McpttId> MEMBERS = List.of(ANA, BEN);
    private static final List<String> CHANNELS =
            List.of("ridge", "depot", "tower", "mill", "quarry", "pass", "dam", "pier");
    private static final Duration EMERGENCY_TIME_LIMIT = Duration.ofHours(1);

    private enum Fault {
        NONE,
        SILENT,
        OVERLOADED,
        UNREACHABLE
    }

    private Bench bench;
    private Random random;
    private Fault fault;

    /** What the far ends have really taken in, as "recipient group alert-or-emergency". */
    private Set<String> known;

    @Property(tries = 150, seed = "29379", shrinking = ShrinkingMode.OFF)
    void fiveSecondsAfterTheLastFaultEverybodyIsInTheCallAndKnowsOfEveryEmergency(
            @ForAll @IntRange(max = 1_000_000) int seed) {
        random = new Random(seed);
        fault = Fault.NONE;
        known = new HashSet<>();
        bench = new Bench();
        bench.probe = random.nextBoolean() ? PartnerSystem.DEFAULT_PROBE : Duration.ZERO;
        bench.sip.onInvite = this::answer;
        bench.sip.answer = this::answer;
        bench.start(Stream.of(
                        group(FIRE).on("ridge", "depot").members(ANA, BEN),
                        group(EMS).on("tower", "mill").members(ANA, BEN).with(group -> group.regroupedInto = TGI),
                        group(ROADS).on("quarry", "pass"),
                        group(CHAT).on("dam").with(group -> group.chat = true),
                        group(MOVED).on("pier"))
                .map(each -> each.with(group -> group.emergencyTimeLimit = EMERGENCY_TIME_LIMIT))
                .toArray(Groups[]::new));
        for (int step = 0; step < 30; step++) {
            act();
            bench.pass(random.nextInt(10) == 0 ? random.nextInt(40_000) : random.nextInt(2000));
        }

        setFault(Fault.NONE);
        CHANNELS.forEach(channel -> bench.link(channel, true));
        bench.pass(5000);

        bench.core.status().forEach(this::assertCaughtUp);
        assertThat(bench.alarms.keySet())
                .noneMatch(subject -> subject.startsWith("emergency")
                        || subject.startsWith("chat")
                        || (subject.startsWith("system") && !bench.probe.isZero()));
        bench.pass(30_000);
        AccountLaw.check(bench);
    }

    private void act() {
        String channel = CHANNELS.get(random.nextInt(CHANNELS.size()));
        boolean linked =
                bench.core.status().stream().anyMatch(group -> group.linked().contains(talkgroup(channel)));
        switch (random.nextInt(10)) {
            case 0, 1 -> setFault(Fault.values()[random.nextInt(Fault.values().length)]);
            case 2, 3 -> bench.link(channel, !linked);
            case 4 ->
                List.copyOf(bench.peers).stream()
                        .filter(peer -> peer.isUp() && random.nextBoolean())
                        .forEach(Peer::vanish);
            case 5 -> {
                if (linked) {
                    bench.core.onAlert(talkgroup(channel), new RadioId(1 + CHANNELS.indexOf(channel)), true);
                }
            }
            default -> {
                if (linked) {
                    bench.keyUp(
                            channel,
                            Talker.of(new RadioId(1 + CHANNELS.indexOf(channel)), random.nextInt(6) == 0),
                            20 * (1 + random.nextInt(200)),
                            false);
                }
            }
        }
    }

    private void setFault(Fault next) {
        fault = next;
        bench.peers.forEach(peer -> peer.reinviteAnswer = next == Fault.NONE ? 200 : 503);
    }

    /** The stack repeats an INVITE that has no answer. */
    private void answer(Peer peer) {
        if (!peer.isRinging()) {
            return;
        }
        Response failure = failure();
        if (fault == Fault.NONE
                && peer.invite.info().get(InfoField.REQUEST_URI).orElseThrow().equals(MOVED.uri())) {
            peer.refuse(302, McpttInfo.EMPTY.with(InfoField.REQUEST_URI, PATCH.uri()));
        } else if (fault == Fault.NONE) {
            peer.grantingAll().accept();
        } else if (failure != null) {
            peer.refuse(failure.status(), failure.content().parts().toArray(Part[]::new));
        } else {
            bench.loop.schedule(FakeSip.REPEAT, () -> answer(peer));
        }
    }

    private Response answer(FakeSip.Sent request) {
        if (fault == Fault.NONE && request.method() == MESSAGE) {
            note(request.content().info());
        }
        return fault == Fault.NONE ? Response.of(200) : failure();
    }

    private Response failure() {
        return switch (fault) {
            case OVERLOADED -> Response.of(503);
            case UNREACHABLE -> Response.of(503, new Part.NoAnswer("the connection was refused"));
            case NONE, SILENT -> null;
        };
    }

    /** The temporary group stands for the group whose calls are sent on to it. */
    private static McpttId unmoved(McpttId party) {
        return party.equals(PATCH.uri()) ? MOVED.uri() : party;
    }

    private void note(McpttInfo info) {
        McpttId to = unmoved(info.get(InfoField.REQUEST_URI).orElseThrow());
        String about = to + " "
                + info.get(InfoField.ASSOCIATED_GROUP)
                        .or(() -> info.get(InfoField.CALLING_GROUP))
                        .orElse(to);
        if (info.isTrue(InfoField.ALERT)) {
            known.add(about + " alert " + info.get(InfoField.CALLING_USER).orElseThrow());
        }
        if (info.isTrue(InfoField.EMERGENCY)) {
            known.add(about + " emergency");
        }
    }

    private void assertCaughtUp(GroupStatus group) {
        List<McpttId> parties = Stream.of(
                        List.of(FIRE, EMS).contains(group.id())
                                ? MEMBERS
                                : List.of(group.id().uri()),
                        group.id().equals(EMS) ? List.of(TGI.uri()) : List.<McpttId>of())
                .flatMap(List::stream)
                .toList();
        bench.peers.stream().filter(peer -> peer.wasAccepted()).forEach(peer -> {
            note(peer.invite.info());
            peer.acceptedReinvites.stream()
                    .map(Content::info)
                    .filter(info -> info.isTrue(InfoField.EMERGENCY))
                    .forEach(this::note);
        });
        if (group.role() != GroupStatus.Role.NO_CALL || group.id().equals(CHAT)) {
            assertThat(group.legs())
                    .extracting(LegProtection::peer)
                    .map(OutagesPassTest::unmoved)
                    .as("in the call of %s", group.id())
                    .containsExactlyInAnyOrderElementsOf(parties);
        }
        for (McpttId party : parties) {
            String about = party + " " + group.id();
            group.alerts().forEach(user -> assertThat(known).contains(about + " alert " + user));
            if (group.urgency() == Urgency.EMERGENCY) {
                assertThat(known).contains(about + " emergency");
            }
        }
        for (Talkgroup talkgroup : group.linked()) {
            String call = group.role() == GroupStatus.Role.NO_CALL
                    ? "none"
                    : group.urgency() == Urgency.EMERGENCY ? "emergency" : "call";
            // A chat group shows its call only around speech.
            assertThat(bench.media.calls.get(talkgroup))
                    .isIn(call, group.id().equals(CHAT) && call.equals("call") ? "none" : call);
            group.alerts().stream()
                    .map(user -> Integer.parseInt(user.uri().replaceAll("\\D", "")))
                    .filter(number -> !CHANNELS.get(number - 1).equals(talkgroup.channel()))
                    .forEach(number ->
                            assertThat(bench.media.alerts).contains(talkgroup.channel() + " " + number + " true"));
        }
        assertThat(group.emergencies()).allMatch(report -> report.untold().isEmpty());
    }
}
