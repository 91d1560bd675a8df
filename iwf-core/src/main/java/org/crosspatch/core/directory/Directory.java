package org.crosspatch.core.directory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.CallRegister;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.groupcall.SharedTransmitters;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.state.StateStore;

/** The groups by ID and by talkgroup, kept in step with the configuration, the documents and the links. */
public final class Directory {
    private record Patched(GroupSession session, GroupConfig.Patch patch) {}

    private final Environment environment;
    private final StateStore store;
    private final CallRegister calls;
    private final Map<GroupId, GroupSession> sessions = new LinkedHashMap<>();
    private final Map<Talkgroup, Patched> talkgroups = new HashMap<>();
    private final Map<String, List<GroupSession>> byChannel = new HashMap<>();
    private final SharedTransmitters transmitters;
    private final Set<String> channelsUp = new HashSet<>();
    private boolean savePending;

    public Directory(Environment environment, StateStore store) {
        this.environment = environment;
        this.store = store;
        this.transmitters = new SharedTransmitters(environment, this::onChannel);
        this.calls = new CallRegister(environment);
    }

    public CallRegister calls() {
        return calls;
    }

    public Collection<GroupSession> all() {
        return Collections.unmodifiableCollection(sessions.values());
    }

    public Optional<GroupSession> find(McpttId group) {
        return Optional.ofNullable(sessions.get(new GroupId(group)));
    }

    public Optional<GroupSession> homed(McpttId group) {
        return find(group).filter(GroupSession::isHomedHere);
    }

    /** The partner's group that is regrouped into this temporary group. Of several, one that has the radio goes first. */
    public Optional<GroupSession> partnersPartOf(McpttId temporaryGroup, Optional<McpttId> radio) {
        Optional<GroupId> wanted = Optional.of(new GroupId(temporaryGroup));
        return sessions.values().stream()
                .filter(session ->
                        !session.isHomedHere() && session.upstreamGroup().equals(wanted))
                .min(Comparator.comparing(session ->
                        radio.filter(session.radiosPresent()::contains).isEmpty()));
    }

    /** The group of the call that has this session identity. */
    public Optional<GroupSession> ofCall(String token) {
        return calls.find(token).map(call -> call.id().group()).map(sessions::get);
    }

    /** Whether an identity stands for one of the gateway's radios. */
    public boolean isRadio(McpttId id) {
        Identities identities = environment.config().identities();
        return !identities.addresses(id).isEmpty() || id.equals(identities.unknownRadio());
    }

    /** The session in which a group's calls run: its own, or that of the local temporary group that it is part of. */
    public GroupSession hostOf(GroupSession session) {
        return sessions.getOrDefault(session.group().host().id(), session);
    }

    /** Hands a talkgroup's session and patch to an action; false if no group has it. */
    public boolean withTalkgroup(Talkgroup talkgroup, BiConsumer<GroupSession, GroupConfig.Patch> action) {
        Patched found = talkgroups.get(talkgroup);
        if (found != null) {
            action.accept(hostOf(found.session()), found.patch());
        }
        return found != null;
    }

    /** Adds, changes and removes groups to match the configuration. A call goes on unless its group is gone. */
    public void applyConfiguration() {
        Set<GroupId> configured =
                environment.config().groups().stream().map(GroupConfig::id).collect(Collectors.toSet());
        List.copyOf(sessions.keySet()).stream()
                .filter(id -> !configured.contains(id))
                .forEach(id -> Objects.requireNonNull(sessions.remove(id)).remove());
        talkgroups.clear();
        byChannel.clear();
        for (GroupConfig config : environment.config().groups()) {
            GroupSession session = sessions.computeIfAbsent(
                    config.id(),
                    id -> new GroupSession(
                            environment, new Group(config, this::group), calls, transmitters, this::save));
            session.group().reconfigure(config);
            config.talkgroups().forEach(patch -> {
                talkgroups.put(patch.talkgroup(), new Patched(session, patch));
                byChannel
                        .computeIfAbsent(patch.talkgroup().channel(), name -> new ArrayList<>())
                        .add(session);
            });
        }
        relateTemporaryGroups();
        sessions.values().forEach(this::refresh);
        sessions.values().forEach(session -> session.emergencies().passTo(hostOf(session)));
    }

    /** Changes a group's document. */
    public void update(GroupId id, Consumer<Group> change) {
        find(id.uri()).ifPresent(session -> {
            List<GroupId> constituents = session.group().document().constituents();
            change.accept(session.group());
            if (constituents.equals(session.group().document().constituents())) {
                refresh(hostOf(session));
            } else {
                applyConfiguration();
            }
        });
    }

    public void onLinkChanged(String channel, boolean up) {
        if (up ? channelsUp.add(channel) : channelsUp.remove(channel)) {
            onChannel(channel).forEach(this::refresh);
        }
    }

    /** The sessions that run the calls of a channel's talkgroups. */
    public List<GroupSession> onChannel(String channel) {
        return byChannel.getOrDefault(channel, List.of()).stream()
                .map(this::hostOf)
                .distinct()
                .toList();
    }

    public void restore() {
        SavedState saved = store.load();
        saved.affiliations()
                .forEach(entry -> find(entry.group().uri())
                        .ifPresent(session -> session.group().affiliations().set(entry.user(), entry.clients())));
        saved.regroups()
                .forEach(entry -> find(entry.group().uri())
                        .ifPresent(session -> session.group().regroup(entry)));
        saved.alerts()
                .forEach(entry -> find(entry.group().uri())
                        .ifPresent(session -> session.alerts().restore(entry.user(), saved.untold())));
        saved.urgencies()
                .forEach(entry -> find(entry.group().uri())
                        .ifPresent(session -> hostOf(session).emergencies().restore(entry, saved.untold())));
    }

    /** Saves what outlives a restart, once for all the changes of one task. */
    public void save() {
        if (savePending) {
            return;
        }
        savePending = true;
        environment.loop().execute(() -> {
            savePending = false;
            List<Group> groups =
                    sessions.values().stream().map(GroupSession::group).toList();
            store.save(new SavedState(
                    groups.stream()
                            .flatMap(group -> group.affiliations().saved(group.id()))
                            .toList(),
                    groups.stream()
                            .flatMap(group -> group.learntRegroup().stream())
                            .toList(),
                    sessions.values().stream()
                            .flatMap(session -> session.emergencies().saved().stream())
                            .toList(),
                    groups.stream()
                            .flatMap(group -> group.urgency().alerts().stream()
                                    .map(user -> new SavedState.Alerted(group.id(), user)))
                            .toList(),
                    sessions.values().stream().flatMap(GroupSession::untold).toList()));
        });
    }

    private Optional<Group> group(GroupId id) {
        return find(id.uri()).map(GroupSession::group);
    }

    private void refresh(GroupSession session) {
        session.refresh(channelsUp::contains);
    }

    /** A group is part of at most one local temporary group, and temporary groups do not nest. */
    private void relateTemporaryGroups() {
        List<Group> groups = sessions.values().stream()
                .filter(GroupSession::isHomedHere)
                .map(GroupSession::group)
                .toList();
        groups.forEach(group -> group.relate(List.of(), null));
        for (Group whole : groups) {
            List<Group> parts = whole.document().constituents().stream()
                    .flatMap(id -> homed(id.uri()).stream())
                    .map(GroupSession::group)
                    .filter(part -> !part.isTemporary() && part.host().equals(part))
                    .toList();
            if (!parts.isEmpty()) {
                parts.forEach(part -> part.relate(List.of(), whole));
                whole.relate(parts, null);
            }
        }
    }
}
