package org.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.gateway.config.keys.GroupKeys;
import org.crosspatch.gateway.config.keys.MemberKeys;
import org.crosspatch.gateway.config.keys.SystemKeys;
import org.crosspatch.gateway.config.keys.TalkgroupKeys;

/** Reads the groups, and checks that all they refer to exists. */
final class Groups {
    private final Optional<String> ownDomain;
    private final Systems systems;
    private final Channels channels;
    private final Set<GroupId> listed = new HashSet<>();
    private final Set<String> unreachableDomains = new HashSet<>();

    /** @param ownDomain empty if it has a mistake, in which case no group is blamed for its domain */
    Groups(Optional<String> ownDomain, Systems systems, Channels channels) {
        this.ownDomain = ownDomain;
        this.systems = systems;
        this.channels = channels;
    }

    List<GroupConfig> read(Entry top) {
        List<Entry> entries = top.entries(GroupKeys.SECTION);
        entries.forEach(group -> group.find(GroupKeys.ID).ifPresent(listed::add));
        Unique<GroupId> ids = new Unique<>("List each group once, with all its talkgroups and members.");
        List<GroupConfig> groups = new ArrayList<>();
        for (Entry group : entries) {
            List<GroupConfig.Patch> talkgroups = talkgroups(group);
            GroupDocument document = document(group);
            group.find(GroupKeys.ID)
                    .filter(id -> ids.claim(id, group, GroupKeys.ID))
                    .ifPresent(id -> {
                        checkHome(id, group);
                        groups.add(new GroupConfig(
                                id,
                                talkgroups,
                                document,
                                isFetched(id, group),
                                group.get(GroupKeys.WHEN_REGROUPED),
                                group.get(GroupKeys.EMERGENCY_TIME_LIMIT),
                                group.get(GroupKeys.PRE_EMPTIVE_PRIORITY),
                                group.get(GroupKeys.DUAL_FLOOR),
                                group.list(GroupKeys.RADIOS).stream().distinct().toList()));
                    });
        }
        return List.copyOf(groups);
    }

    private List<GroupConfig.Patch> talkgroups(Entry group) {
        return group.entries(TalkgroupKeys.SECTION).stream()
                .flatMap(entry -> channels.patch(entry).stream()
                        .map(talkgroup -> new GroupConfig.Patch(
                                talkgroup, entry.get(TalkgroupKeys.REQUIRED), entry.get(TalkgroupKeys.PRIORITY))))
                .toList();
    }

    private boolean isFetched(GroupId id, Entry group) {
        boolean fetched = group.get(GroupKeys.DOCUMENT) == GroupKeys.DocumentSource.SERVER;
        if (fetched) {
            systems.fetchDocument(id, group);
        } else if (group.has(GroupKeys.DOCUMENT_FROM)) {
            group.mistake(
                    GroupKeys.DOCUMENT_FROM,
                    "This group's document is not fetched.",
                    "Add document: server, or remove this key.");
        }
        return fetched;
    }

    private GroupDocument document(Entry group) {
        Optional<GroupId> regroupedInto = group.find(GroupKeys.REGROUPED_INTO);
        regroupedInto.ifPresent(other -> checkReference(other, group, GroupKeys.REGROUPED_INTO));
        List<GroupId> constituents =
                group.list(GroupKeys.CONSTITUENTS).stream().distinct().toList();
        constituents.forEach(other -> checkReference(other, group, GroupKeys.CONSTITUENTS));
        return new GroupDocument(
                members(group),
                new GroupDocument.Rules(
                        group.get(GroupKeys.MAX_PARTICIPANTS),
                        group.get(GroupKeys.MINIMUM_TO_START),
                        group.get(GroupKeys.MINIMUM_AFFILIATED),
                        group.get(GroupKeys.HANG_TIME),
                        group.find(GroupKeys.MAX_DURATION).orElse(null),
                        group.get(GroupKeys.REQUIRED_TIMEOUT),
                        group.get(GroupKeys.WITHOUT_REQUIRED) == GroupKeys.WithoutRequired.PROCEED,
                        group.get(GroupKeys.ENDS_WITH_INITIATOR)),
                group.get(GroupKeys.DISABLED),
                group.get(GroupKeys.CHAT),
                group.get(GroupKeys.CONFERENCE_EVENTS),
                regroupedInto.orElse(null),
                constituents);
    }

    private List<Member> members(Entry group) {
        Unique<McpttId> ids = new Unique<>("List each member once in a group.");
        List<Member> members = new ArrayList<>();
        for (Entry member : group.entries(MemberKeys.SECTION)) {
            member.find(MemberKeys.ID)
                    .filter(id -> ids.claim(id, member, MemberKeys.ID))
                    .ifPresent(id -> {
                        warnIfUnreachable(id.domain(), member);
                        members.add(new Member(
                                id,
                                member.get(MemberKeys.AFFILIATED),
                                member.has(MemberKeys.MAY)
                                        ? Set.copyOf(member.list(MemberKeys.MAY))
                                        : Member.DEFAULT_RIGHTS,
                                member.get(MemberKeys.REQUIRED),
                                member.get(MemberKeys.MUST_BE_AFFILIATED),
                                member.get(MemberKeys.RECEIVE_ONLY),
                                member.get(MemberKeys.PRIORITY),
                                member.get(MemberKeys.PARTICIPANT_TYPE)));
                    });
        }
        return List.copyOf(members);
    }

    /** Once for each domain. A member in the gateway's own domain is a radio, which needs no next hop. */
    private void warnIfUnreachable(String domain, Entry member) {
        boolean reachable = isOwn(domain)
                || systems.ofDomain(domain)
                        .filter(system -> system.has(SystemKeys.NEXT_HOP))
                        .isPresent();
        if (!reachable && unreachableDomains.add(domain)) {
            member.warning(
                    MemberKeys.ID.key(),
                    "Members in '" + domain + "' cannot be called, as no system with that domain has a next-hop.",
                    "Correct the ID, or add the system and its next-hop under systems.");
        }
    }

    private void checkHome(GroupId id, Entry group) {
        if (!checkDomain(id, group, GroupKeys.ID)) {
            return;
        }
        systems.ofDomain(id.domain())
                .ifPresent(system -> Stream.of(SystemKeys.NEXT_HOP, SystemKeys.CONTROLLING_PSI)
                        .filter(needed -> !system.has(needed))
                        .forEach(needed -> group.mistake(
                                GroupKeys.ID,
                                "This group belongs to the system on line " + system.line() + ", which has no "
                                        + needed.key() + ".",
                                "Add " + needed.key() + " there, so that radios can call the group.")));
    }

    private void checkReference(GroupId other, Entry group, Setting<GroupId> key) {
        if (group.find(GroupKeys.ID).equals(Optional.of(other))) {
            group.mistake(key, "A group cannot be part of itself.", "Name another group.");
        } else if (checkDomain(other, group, key)
                && ownDomain.equals(Optional.of(other.domain()))
                && !listed.contains(other)) {
            group.mistake(key, "There is no group " + other + ".", "Correct the ID, or add that group under groups.");
        }
    }

    private boolean checkDomain(GroupId id, Entry group, Setting<GroupId> key) {
        if (isOwn(id.domain()) || systems.ofDomain(id.domain()).isPresent()) {
            return true;
        }
        List<String> known =
                Stream.concat(ownDomain.stream(), systems.domains().stream()).toList();
        group.mistake(
                key,
                "The domain of " + id + " is neither the gateway's nor a system's.",
                Spelling.suggest(id.domain(), known) + " A partner's domain is added under systems.");
        return false;
    }

    private boolean isOwn(String domain) {
        return ownDomain.map(domain::equals).orElse(true);
    }
}
