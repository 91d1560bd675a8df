package org.crosspatch.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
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
import org.crosspatch.core.bench.FakeOutlet;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;

/** Drives the whole core through random events, losses and timeouts, with peers that keep no rules. */
class RandomTrafficTest {
    private static final GroupId ALL = GroupId.of("sip:all@lmr.example");
    private static final GroupId POLICE = GroupId.of("sip:police@mc.example");
    private static final GroupId CHAT = GroupId.of("sip:chat@mc.example");
    private static final GroupId PATCH = GroupId.of("sip:tgi-8@mc.example");
    private static final List<McpttId> USERS = List.of(ANA, BEN, CAT, DAN);
    private static final List<String> CHANNELS = List.of("ridge", "depot", "tower", "quarry", "pass", "mill", "dam");
    private static final List<McpttInfo> URGENCIES = List.of(
            McpttInfo.EMPTY,
            McpttInfo.EMPTY,
            McpttInfo.EMPTY,
            EMERGENCY,
            PERIL,
            McpttInfo.EMPTY.with(InfoField.BROADCAST, true),
            McpttInfo.EMPTY.with(InfoField.EMERGENCY, false));

    /** A talker may be silent for T1, and the end of its burst takes a moment more. */
    private static final int FRAMES_IN_T1 = 220;

    private Bench bench;
    private Random random;
    private Groups[] groups;
    private Groups chat;

    @Property(tries = 60, seed = "24379", shrinking = ShrinkingMode.OFF)
    void theRulesHoldWhateverHappens(@ForAll @IntRange(max = 1_000_000) int seed) {
        random = new Random(seed);
        bench = new Bench();
        bench.probe = PartnerSystem.DEFAULT_PROBE;
        bench.maxCalls = 2 + random.nextInt(3);
        chat = group(CHAT).on("dam").with(group -> group.chat = true);
        groups = new Groups[] {
            group(FIRE)
                    .on("ridge", "depot")
                    .member(ANA, "emergency imminent-peril cancel p250")
                    .member(BEN, "emergency")
                    .member(CAT, random.nextBoolean() ? "required" : "p3")
                    .members(DAN)
                    .with(this::vary),
            group(EMS)
                    .on("tower")
                    .member(ANA, "emergency")
                    .members(BEN)
                    .with(group -> group.regroupedInto = TGI)
                    .with(this::vary),
            group(ROADS).on("quarry", "pass"),
            chat,
            group(ALL).on("mill").members(ANA).of(POLICE)
        };
        bench.start(groups);
        for (int step = 0; step < 250; step++) {
            act();
            for (int left = random.nextInt(20) == 0 ? random.nextInt(300) : random.nextInt(8); left > 0; left--) {
                bench.pass(20);
                assertOneTalkerAndNoIdleKey();
            }
        }
        assertNothingIsLeft();
    }

    private void vary(Groups group) {

        group.dualFloor = random.nextBoolean();
        group.proceedWithoutRequired = random.nextBoolean();
        group.maxParticipants = 2 + random.nextInt(4);
        group.maxDuration = random.nextInt(4) == 0 ? Duration.ofSeconds(7) : null;
    }

    private void act() {
        GroupId group = pick(List.of(FIRE, FIRE, FIRE, EMS, ROADS, ALL, CHAT));
        switch (random.nextInt(24)) {
            case 0, 1 ->
                bench.calls(
                        pick(USERS),
                        group,
                        pick(URGENCIES)
                                .with(
                                        InfoField.CLIENT_ID,
                                        random.nextBoolean() ? null : pick(List.of("phone", "tablet")))
                                .with(InfoField.CALLING_GROUP, random.nextInt(6) == 0 ? POLICE.uri() : null));
            case 2 -> bench.callsAndRequests(pick(USERS), group);
            case 3 -> serve(bench.serverCalls(group, pick(URGENCIES)));
            case 4, 5, 6 ->
                bench.keyUp(
                        pick(CHANNELS),
                        Talker.of(new RadioId(1 + random.nextInt(3)), random.nextInt(8) == 0),
                        20 * (1 + random.nextInt(150)),
                        random.nextInt(3) == 0);
            case 7 -> bench.link(pick(CHANNELS), random.nextInt(4) > 0);
            case 8 -> bench.publish(pick(USERS), group, random.nextInt(3) == 0 ? 0 : Part.Expires.FOREVER);
            case 9 ->
                bench.request(
                        MESSAGE,
                        new Regroup(
                                random.nextBoolean(),
                                pick(List.of(TGI, TGI, PATCH)),
                                random.nextBoolean() ? null : EMS,
                                List.of(group)));
            case 10 -> bench.subscribe(EventPackage.CONFERENCE, null, about(group, pick(USERS)));
            case 11, 12, 13, 14 -> anyPeer(Peer::isRinging).ifPresent(this::answer);
            case 16 -> regroupLocally();
            case 15 ->
                anyPeer(peer -> peer.isUp() || peer.isCalling()).ifPresent(peer -> {
                    if (peer.isUp() && random.nextBoolean()) {
                        peer.vanish();
                    } else {
                        peer.hangUp();
                    }
                });
            default -> anyPeer(Peer::isUp).ifPresent(this::misbehave);
        }
    }

    /** The technician puts a group into the gateway's own temporary group, or takes it out. */
    private void regroupLocally() {
        Groups all = group(ALL).on("mill").members(ANA).of(POLICE);
        groups[groups.length - 1] = random.nextInt(4) == 0 ? all.of(FIRE) : all;
        bench.core.reconfigure(bench.config(groups));
    }

    private void answer(Peer peer) {
        switch (random.nextInt(7)) {
            case 0 -> peer.refuse(pick(List.of(403, 404, 407, 408, 486, 503, 603)), Warning.NOT_AFFILIATED);
            case 2 ->
                peer.refuse(
                        pick(List.of(302, 403)),
                        Warning.REGROUPED,
                        McpttInfo.EMPTY.with(
                                InfoField.REQUEST_URI,
                                random.nextInt(4) == 0
                                        ? null
                                        : pick(List.of(TGI, PATCH, ROADS, FIRE)).uri()));
            case 1 ->
                peer.progress(Part.Flag.UNCONFIRMED, McpttInfo.EMPTY.with(InfoField.REQUIRED, random.nextBoolean()));
            default ->
                (random.nextBoolean() ? peer.grantingAll() : peer)
                        .accept(McpttInfo.EMPTY.with(
                                InfoField.FLOOR_STATE, pick(List.of("floor-idle", "floor-taken"))));
        }
    }

    /** A server may lose its ACK, and may never answer a request. */
    private void serve(Peer server) {
        server.reinviteDelay = Duration.ofMillis(300L * random.nextInt(3));
        server.reinviteAnswer = pick(List.of(200, 200, 403));
        if (random.nextInt(3) > 0) {
            server.grantingAll();
        }
        if (server.isUp() && random.nextInt(5) > 0) {
            server.ack();
        }
    }

    private void misbehave(Peer peer) {
        switch (random.nextInt(10)) {
            case 0 -> peer.ack();
            case 1 -> peer.reinvite(pick(URGENCIES), peer.media(random.nextBoolean()));
            case 2 ->
                peer.info(new FloorReport(
                        random.nextBoolean(),
                        7,
                        random.nextInt(256),
                        DAN,
                        new TrackInfo(true, "unknown", List.of(random.nextInt(3))),
                        FloorIndicator.NORMAL));
            case 3, 4 -> peer.request(random.nextInt(256)).talk(20 * random.nextInt(100));
            case 5 -> peer.announce(pick(USERS)).talk(20 * random.nextInt(100));
            case 6 -> peer.send(RELEASE);
            default -> {
                List<FloorMessage> requests = peer.all(REQUEST);
                peer.send(FloorMessage.of(pick(List.of(FloorMessage.Type.values())))
                        .withAckWanted(random.nextBoolean())
                        .with(
                                FloorField.TRACK_INFO,
                                requests.isEmpty()
                                        ? null
                                        : pick(requests)
                                                .get(FloorField.TRACK_INFO)
                                                .orElse(null))
                        .with(FloorField.INDICATOR, random.nextInt(6) == 0 ? FloorIndicator.DUAL_FLOOR : null));
            }
        }
    }

    private void assertOneTalkerAndNoIdleKey() {
        bench.core.status().forEach(group -> {
            List<GroupStatus.Talking> turns = group.talkers();
            long ordinary = turns.stream().filter(turn -> !turn.overriding()).count();
            if (ordinary > 1 || turns.size() - ordinary > 1) {
                throw new AssertionError(
                        "Two talkers outside dual floor in " + group + " after " + lastEvents(group.id()));
            }
            for (Talkgroup talkgroup : group.linked()) {
                FakeOutlet ears = bench.media.outlet(talkgroup);
                if (ears.isKeyed() && ears.idleFrames > FRAMES_IN_T1) {
                    throw new AssertionError(talkgroup + " is keyed without a burst after " + lastEvents(group.id()));
                }
            }
        });
    }

    private void assertNothingIsLeft() {
        // A partner's chat group is joined for as long as it is one.
        chat.chat = false;
        bench.core.reconfigure(bench.config(groups));
        bench.pass(70_000);
        bench.media.transmitters.forEach((talkgroup, ears) ->
                assertThat(ears.isKeyed()).as("%s keyed", talkgroup).isFalse());
        assertThat(bench.media.bursts).as("bursts").isEmpty();
        for (Peer peer : bench.peers) {
            if (peer.invite == null && !peer.hungUp) {
                assertThat(peer.statuses())
                        .as("final answers")
                        .filteredOn(status -> status >= 200)
                        .hasSize(1);
            }
        }
        // Only a server can keep a call that nobody talks in.
        List.copyOf(bench.peers).stream()
                .filter(peer -> peer.isUp() && isServer(peer))
                .forEach(Peer::hangUp);
        bench.pass(70_000);
        assertThat(bench.core.status())
                .allSatisfy(group ->
                        assertThat(group.role()).as(lastEvents(group.id())).isEqualTo(GroupStatus.Role.NO_CALL));
        assertThat(bench.peers).noneMatch(peer -> peer.isUp() || peer.isRinging());
        assertThat(bench.media.openLegs()).isZero();
        assertThat(bench.sentences(GroupEvent.Kind.CALL_ENDED))
                .hasSameSizeAs(bench.sentences(GroupEvent.Kind.CALL_STARTED));
        assertThat(bench.sip.subscriptions).noneMatch(held -> held.event == EventPackage.CONFERENCE && !held.cancelled);
        Stream.concat(bench.media.transmitters.values().stream(), bench.media.legs.stream())
                .forEach(ears -> assertThat(ears.heard).as("frames heard twice").doesNotHaveDuplicates());
        AccountLaw.check(bench);
        bench.core.shutdown();
        bench.pass(10_000);
        assertThat(bench.loop.pendingTasks()).as("timers").isZero();
    }

    private String lastEvents(GroupId group) {
        List<String> events = bench.events.stream()
                .filter(event -> group.equals(event.group()))
                .map(event -> "\n" + event.sentence())
                .toList();
        return String.join("", events.subList(Math.max(0, events.size() - 25), events.size()));
    }

    private static boolean isServer(Peer peer) {
        return !(peer.invite != null ? peer.invite : peer.answer().content())
                .find(Part.OwnContact.class)
                .orElseThrow()
                .focus();
    }

    private Optional<Peer> anyPeer(Predicate<Peer> wanted) {
        List<Peer> candidates = bench.peers.stream()
                .filter(peer -> !peer.released && !peer.hungUp)
                .filter(wanted)
                .toList();
        return candidates.isEmpty() ? Optional.empty() : Optional.of(pick(candidates));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
