package org.crosspatch.operations.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.operations.machine.Release;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.status.Live;
import org.crosspatch.operations.status.Live.Channel;
import org.crosspatch.operations.status.Live.Group;
import org.crosspatch.operations.status.Live.Leg;
import org.crosspatch.operations.status.Live.Party;
import org.crosspatch.operations.status.Live.Patch;
import org.crosspatch.operations.status.Live.Role;
import org.crosspatch.operations.status.Live.Side;
import org.crosspatch.operations.status.Live.Snapshot;
import org.crosspatch.operations.status.Live.Talker;
import org.jspecify.annotations.Nullable;

/** Gathers the state of the core, the channels and the monitor. Callers share a snapshot, so the control loop is asked at most ten times a second. */
public final class LiveState {
    private static final long FRESH_NANOS = Duration.ofMillis(100).toNanos();

    private final EngineControl engine;
    private final LogMonitor monitor;
    private final TalkerLevels levels;

    private final Instant startedAt = Instant.now();
    private List<GroupStatus> lastSeen = List.of();
    private @Nullable Snapshot latest;
    private long takenNanos;

    public LiveState(EngineControl engine, LogMonitor monitor, TalkerLevels levels) {
        this.engine = engine;
        this.monitor = monitor;
        this.levels = levels;
    }

    /** Cheap to poll: callers share a snapshot that is at most 100 ms old. */
    public synchronized Snapshot snapshot() {
        if (latest == null || System.nanoTime() - takenNanos > FRESH_NANOS) {
            latest = take();
            takenNanos = System.nanoTime();
        }
        return latest;
    }

    /** Discards the shared snapshot, so that whoever has just changed something sees it. */
    private synchronized void expire() {
        latest = null;
    }

    /** Whether the control loop and the media loops all answer within two seconds. */
    public boolean isHealthy() {
        return engine.isHealthy();
    }

    /** Ends a group's emergency or imminent peril, as a dispatcher would; harmless if it has none. */
    public void cancelEmergency(String group) throws RefusedException {
        GroupId id = new GroupId(parse(group));
        command(group, core -> core.cancelEmergency(id));
    }

    /** Ends one user's emergency alert in a group; harmless if there is none. */
    public void cancelAlert(String group, String user) throws RefusedException {
        GroupId id = new GroupId(parse(group));
        McpttId sender = parse(user);
        command(group, core -> core.cancelAlert(id, sender));
    }

    static RefusedException noAnswer() {
        return new RefusedException(
                RefusedException.Reason.UNAVAILABLE,
                "The gateway did not answer in time. See whether it was done, and read the log if not.");
    }

    private void command(String group, Function<Interworking, Boolean> command) throws RefusedException {
        if (!engine.ask(command).orElseThrow(LiveState::noAnswer)) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_FOUND, "There is no group " + group + ". It may have been removed.");
        }
        expire();
    }

    private Snapshot take() {
        Optional<List<GroupStatus>> answer = engine.ask(Interworking::status);
        lastSeen = answer.orElse(lastSeen);
        Configuration configuration = engine.configuration();
        Map<GroupId, GroupStatus> byId = lastSeen.stream().collect(Collectors.toMap(GroupStatus::id, status -> status));
        List<Group> groups = configuration.core().groups().stream()
                .flatMap(group -> Stream.ofNullable(byId.get(group.id()))
                        .map(status -> group(group, status, configuration.core().identities())))
                .toList();
        SortedMap<String, SortedMap<String, Long>> counts = monitor.counts();
        List<Channel> channels = configuration.channels().stream()
                .map(channel -> channel(channel, counts.getOrDefault(channel.name(), Collections.emptySortedMap())))
                .toList();
        return new Snapshot(
                Instant.now(),
                Release.version(),
                startedAt,
                answer.isPresent(),
                groups,
                channels,
                monitor.standingAlarms(),
                monitor.notices(),
                monitor.events());
    }

    private Group group(GroupConfig config, GroupStatus status, Identities identities) {
        List<Talker> talkers = status.talkers().stream()
                .map(talker -> new Talker(
                        Party.among(talker.user(), levels.heardOn(status.id(), talker.user()), identities),
                        Side.of(talker.onRadio()),
                        talker.overriding(),
                        level(levels.dbfs(status.id(), talker.user()))))
                .toList();
        List<Patch> patches = config.talkgroups().stream()
                .map(GroupConfig.Patch::talkgroup)
                .map(talkgroup -> new Patch(
                        talkgroup.channel(),
                        talkgroup.id().equals(TalkgroupId.NONE)
                                ? null
                                : talkgroup.id().number(),
                        engine.isLinked(talkgroup.channel())))
                .toList();
        GroupId regroupedInto = status.regroupedInto();
        return new Group(
                status.id().toString(),
                Role.valueOf(status.role().name()),
                status.urgency(),
                talkers,
                status.alerts().stream()
                        .map(user -> Party.among(
                                user, config.talkgroups().stream().map(GroupConfig.Patch::talkgroup), identities))
                        .toList(),
                status.participants().size(),
                patches,
                regroupedInto == null ? null : regroupedInto.toString(),
                status.legs().stream().map(this::leg).toList());
    }

    private Leg leg(LegProtection leg) {
        boolean tls = engine.configuration().core().systems().stream()
                .anyMatch(system ->
                        system.name().equals(leg.system()) && system.tls().required());
        boolean speech = leg.required().speech();
        return new Leg(
                leg.peer().uri(),
                leg.system(),
                tls,
                speech,
                leg.required().floorControl(),
                speech ? leg.keyGroup().toString() : null);
    }

    private Channel channel(Configuration.Channel channel, Map<String, Long> counters) {
        String name = channel.name();
        ChannelProbe probe = engine.media().probe(name);
        Duration parrotLeft = probe.parrot().left();
        return new Channel(
                name,
                channel.driver().name(),
                engine.isLinked(name),
                probe.sent().isActive(),
                probe.received().isActive(),
                engine.isOutOfService(name),
                parrotLeft.isZero() ? null : Instant.now().plus(parrotLeft),
                level(probe.received().levelDbfs()),
                level(probe.sent().levelDbfs()),
                counters);
    }

    private static int level(double dbfs) {
        return (int) Math.max(Live.SILENCE, Math.round(dbfs));
    }

    private static McpttId parse(String id) throws RefusedException {
        return McpttId.parse(id)
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "That is not an MCPTT ID. Write it like sip:fire@lmr.example."));
    }
}
