package org.crosspatch.core.group;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.UrgencyState;
import org.jspecify.annotations.Nullable;

/** What is true of one group whether or not it is in a call. */
public final class Group {
    private static final int NOT_FETCHED_YET = 503;

    private final Affiliations affiliations = new Affiliations();
    private final UrgencyState urgency = new UrgencyState();
    private final Function<GroupId, Optional<Group>> others;
    private GroupConfig config;
    private List<Group> localParts = List.of();
    private @Nullable Group localWhole;
    private @Nullable GroupDocument fetched;
    private int fetchStatus = NOT_FETCHED_YET;
    private SavedState.@Nullable Regrouped learntRegroup;
    private @Nullable GroupId removedRegroup;

    /** @param others finds the gateway's groups by ID */
    public Group(GroupConfig config, Function<GroupId, Optional<Group>> others) {
        this.others = others;
        this.config = config;
    }

    public GroupId id() {
        return config.id();
    }

    public GroupConfig config() {
        return config;
    }

    public void reconfigure(GroupConfig changed) {
        config = changed;
    }

    public UrgencyState urgency() {
        return urgency;
    }

    public GroupDocument document() {
        return config.fetched() && fetched != null ? fetched : config.document();
    }

    public GroupDocument.Rules rules() {
        return preconfigured().orElse(this).document().rules();
    }

    /** While it is regrouped on a preconfigured group that the gateway has, that group's document governs its calls (TS 24.379 10.1.1.5.5). */
    public Optional<Group> preconfigured() {
        return learntRegroup().map(SavedState.Regrouped::preconfiguredGroup).flatMap(others);
    }

    /** The group whose key protects a call on this server's group. A regroup has that of its preconfigured group. */
    public GroupId keyGroupOf(GroupId called) {
        return learntRegroup()
                .filter(regroup -> regroup.temporaryGroup().equals(called))
                .map(SavedState.Regrouped::preconfiguredGroup)
                .orElse(called);
    }

    /** Whether a member or a talkgroup is marked as required. */
    public boolean hasRequired() {
        return members().stream().anyMatch(Member::required)
                || patches().stream().anyMatch(GroupConfig.Patch::required);
    }

    /** If its document should come from a server and has not, that server's status. */
    public OptionalInt missingDocument() {
        return config.fetched() && fetched == null ? OptionalInt.of(fetchStatus) : OptionalInt.empty();
    }

    public void onDocument(GroupDocument document) {
        if (!Objects.equals(document.regroupedInto(), document().regroupedInto())) {
            removedRegroup = null;
        }
        fetched = document;
    }

    public void onNoDocument(int status) {
        fetched = null;
        fetchStatus = status;
    }

    public boolean isTemporary() {
        return !document().constituents().isEmpty();
    }

    /** Sets which groups of this gateway are its constituents, and which temporary group of this gateway it belongs to. */
    public void relate(List<Group> parts, @Nullable Group whole) {
        localParts = List.copyOf(parts);
        localWhole = whole;
    }

    /** The group whose calls this one's members and radios are in: itself, or a temporary group of this gateway. */
    public Group host() {
        return localWhole != null ? localWhole : this;
    }

    public List<GroupId> remoteConstituents() {
        return document().constituents().stream()
                .filter(id -> localParts.stream().noneMatch(part -> part.id().equals(id)))
                .toList();
    }

    public Optional<GroupId> regroupedInto() {
        if (localWhole != null) {
            return Optional.of(localWhole.id());
        }
        if (learntRegroup != null) {
            return Optional.of(learntRegroup.temporaryGroup());
        }
        return Optional.ofNullable(document().regroupedInto()).filter(temporary -> !temporary.equals(removedRegroup));
    }

    public Optional<SavedState.Regrouped> learntRegroup() {
        return Optional.ofNullable(learntRegroup);
    }

    public void regroup(SavedState.Regrouped regroup) {
        learntRegroup = regroup;
    }

    /** Also overrules the document, until that changes or the gateway restarts. */
    public void removeRegroup(GroupId temporaryGroup) {
        learntRegroup = null;
        removedRegroup = temporaryGroup;
    }

    /** Its own talkgroups and those of its local constituents. */
    public List<GroupConfig.Patch> patches() {
        return withParts().flatMap(group -> group.config.talkgroups().stream()).toList();
    }

    public List<Member> members() {
        return distinct(withParts().flatMap(group -> group.document().members().stream()));
    }

    public Optional<Member> member(McpttId user) {
        return withParts()
                .flatMap(group -> group.document().member(user).stream())
                .findFirst()
                .map(this::asPreconfigured);
    }

    public List<Member> affiliatedMembers() {
        return distinct(withParts()
                .flatMap(group -> group.document().members().stream()
                        .filter(member -> !group.affiliations.clientsOf(member).isEmpty())));
    }

    /** TS 24.379 6.3.6. A request that names no client is matched by any. */
    public boolean isAffiliated(McpttId user, @Nullable String client) {
        return withParts()
                .map(group -> group.clientsOf(user))
                .anyMatch(clients -> !clients.isEmpty()
                        && (client == null || clients.contains(Affiliations.ANY_CLIENT) || clients.contains(client)));
    }

    public List<String> clientsOf(McpttId user) {
        return document().member(user).map(affiliations::clientsOf).orElse(List.of());
    }

    public Affiliations affiliations() {
        return affiliations;
    }

    private Stream<Group> withParts() {
        return Stream.concat(Stream.of(this), localParts.stream());
    }

    private Member asPreconfigured(Member own) {
        return preconfigured()
                .flatMap(group -> group.document().member(own.id()))
                .orElse(own);
    }

    private List<Member> distinct(Stream<Member> members) {
        Set<McpttId> seen = new HashSet<>();
        return members.filter(member -> seen.add(member.id()))
                .map(this::asPreconfigured)
                .toList();
    }
}
