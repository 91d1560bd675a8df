package org.crosspatch.operations.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.machine.Release;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.status.ActionResult;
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
    private static final Duration CANCEL_WAIT = Duration.ofSeconds(4);

    private record CoreStatus(List<GroupStatus> groups, List<SystemStatus> systems) {}

    private final EngineControl engine;
    private final LogMonitor monitor;
    private final TalkerLevels levels;
    private final EmergencyHistory emergencies;

    private final Instant startedAt = Instant.now();
    private CoreStatus lastSeen = new CoreStatus(List.of(), List.of());
    private @Nullable Snapshot latest;
    private long takenNanos;

    public LiveState(EngineControl engine, LogMonitor monitor, TalkerLevels levels, EmergencyHistory emergencies) {
        this.emergencies = emergencies;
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

    /** Since the gateway started, the latest first. */
    public List<Live.UncarriedKeyUp> uncarriedKeyUps() {
        Identities identities = engine.configuration().core().identities();
        return monitor.uncarriedKeyUps().stream()
                .map(entry -> {
                    Talkgroup on = new Talkgroup(entry.channel(), TalkgroupId.NONE);
                    return new Live.UncarriedKeyUp(
                            entry.channel(),
                            entry.destination() instanceof TalkgroupId id && !id.equals(TalkgroupId.NONE)
                                    ? Integer.valueOf(id.number())
                                    : null,
                            entry.destination() instanceof RadioId called ? Integer.valueOf(called.number()) : null,
                            Party.of(
                                    entry.radio() == null ? null : identities.mcpttId(on, entry.radio()),
                                    on,
                                    identities),
                            entry.why(),
                            entry.count(),
                            entry.first(),
                            entry.latest());
                })
                .toList();
    }

    /** When each group, or anything that its calls pass through, was last changed, or else when the gateway started. */
    public Map<String, Instant> groupsChanged() {
        return engine.groupChanges().byGroup();
    }

    /** Whether the control loop and the media loops all answer within two seconds. */
    public boolean isHealthy() {
        return engine.isHealthy();
    }

    /**
     * Ends a group's emergency or imminent peril, as a dispatcher would; harmless if it has none. It waits up to 4 s for
     * everybody to have the news, and refuses with {@code CONFLICT} if the emergency then stands.
     */
    public ActionResult cancelEmergency(String group, String account) throws RefusedException {
        return cancel(new Cancellation(new GroupId(parse(group)), null), account);
    }

    /** The same for one user's emergency alert. */
    public ActionResult cancelAlert(String group, String user, String account) throws RefusedException {
        return cancel(new Cancellation(new GroupId(parse(group)), parse(user)), account);
    }

    /** Says that somebody is seeing to an alarm. It stands all the same. */
    public Live.Alarm acknowledge(long alarm, String account) throws RefusedException {
        Live.Alarm acknowledged = monitor.standingAlarms().acknowledge(alarm, account);
        expire();
        return acknowledged;
    }

    static RefusedException noAnswer() {
        return new RefusedException(
                RefusedException.Reason.UNAVAILABLE,
                "The gateway did not answer in time. See whether it was done, and read the log if not.");
    }

    private ActionResult cancel(Cancellation cancel, String account) throws RefusedException {
        GroupStatus before = status(cancel.group());
        emergencies.beginCancel(cancel.reports(before), account);
        try {
            if (engine.ask(cancel::apply).isEmpty()) {
                throw noAnswer();
            }
            long deadline = System.nanoTime() + CANCEL_WAIT.toNanos();
            GroupStatus now = status(cancel.group());
            while (!cancel.isComplete(now) && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(FRESH_NANOS);
                now = status(cancel.group());
            }
            return cancel.result(before, now);
        } finally {
            emergencies.endCancel(cancel.reports(before));
            expire();
        }
    }

    private GroupStatus status(GroupId group) throws RefusedException {
        return engine.ask(Interworking::status).orElseThrow(LiveState::noAnswer).stream()
                .filter(status -> status.id().equals(group))
                .findAny()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "There is no group " + group + ". It may have been removed."));
    }

    private Snapshot take() {
        Optional<CoreStatus> answer = engine.ask(core -> new CoreStatus(core.status(), core.systems()));
        lastSeen = answer.orElse(lastSeen);
        Configuration configuration = engine.configuration();
        Map<GroupId, GroupStatus> byId =
                lastSeen.groups().stream().collect(Collectors.toMap(GroupStatus::id, status -> status));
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
                lastSeen.systems(),
                monitor.standingAlarms().list(),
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
                status.legs().stream().map(this::leg).toList(),
                status.connecting(),
                status.emergencies().stream().map(emergencies::find).toList());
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
