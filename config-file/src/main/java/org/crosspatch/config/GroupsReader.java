package org.crosspatch.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.config.schema.GroupSettings;
import org.crosspatch.config.schema.MemberSettings;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TalkgroupSettings;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.settings.Setting;

/** Reads the groups, and checks that all they refer to exists. */
final class GroupsReader {
    private final Optional<String> ownDomain;
    private final SystemsReader systems;
    private final ChannelsReader channels;
    private final FleetsReader fleets;
    private final Set<GroupId> listed = new HashSet<>();
    private final Set<String> unreachableDomains = new HashSet<>();

    /** @param ownDomain empty if it has a mistake, in which case the groups' domains are not checked */
    GroupsReader(Optional<String> ownDomain, SystemsReader systems, ChannelsReader channels, FleetsReader fleets) {
        this.ownDomain = ownDomain;
        this.systems = systems;
        this.channels = channels;
        this.fleets = fleets;
    }

    List<GroupConfig> read(ConfigEntry top) {
        List<ConfigEntry> entries = top.entries(GroupSettings.SECTION);
        entries.forEach(group -> group.find(GroupSettings.ID).ifPresent(listed::add));
        UniqueValues<GroupId> ids = new UniqueValues<>("List each group once, with all its talkgroups and members.");
        List<GroupConfig> groups = new ArrayList<>();
        for (ConfigEntry group : entries) {
            List<GroupConfig.Patch> talkgroups = talkgroups(group);
            GroupDocument document = document(group);
            group.find(GroupSettings.ID)
                    .filter(id -> ids.claim(id, group, GroupSettings.ID))
                    .ifPresent(id -> {
                        checkHome(id, group);
                        groups.add(new GroupConfig(
                                id,
                                talkgroups,
                                document,
                                isFetched(id, group),
                                group.get(GroupSettings.WHEN_REGROUPED),
                                group.get(GroupSettings.EMERGENCY_TIME_LIMIT),
                                group.get(GroupSettings.PRE_EMPTIVE_PRIORITY),
                                group.get(GroupSettings.DUAL_FLOOR),
                                fleets.radios(group, talkgroups)));
                    });
        }
        return List.copyOf(groups);
    }

    private List<GroupConfig.Patch> talkgroups(ConfigEntry group) {
        return group.entries(TalkgroupSettings.SECTION).stream()
                .flatMap(entry -> channels.patch(entry).stream()
                        .map(talkgroup -> new GroupConfig.Patch(
                                talkgroup,
                                entry.get(TalkgroupSettings.REQUIRED),
                                entry.get(TalkgroupSettings.PRIORITY))))
                .toList();
    }

    private boolean isFetched(GroupId id, ConfigEntry group) {
        boolean fetched = group.get(GroupSettings.DOCUMENT) == GroupSettings.DocumentSource.SERVER;
        if (fetched) {
            systems.fetchDocument(id, group);
        } else if (group.has(GroupSettings.DOCUMENT_FROM)) {
            group.mistake(
                    GroupSettings.DOCUMENT_FROM,
                    "This group's document is not fetched.",
                    "Add document: server, or remove this key.");
        }
        return fetched;
    }

    private GroupDocument document(ConfigEntry group) {
        Optional<GroupId> regroupedInto = group.find(GroupSettings.REGROUPED_INTO);
        regroupedInto.ifPresent(other -> checkReference(other, group, GroupSettings.REGROUPED_INTO));
        List<GroupId> constituents =
                group.list(GroupSettings.CONSTITUENTS).stream().distinct().toList();
        constituents.forEach(other -> checkReference(other, group, GroupSettings.CONSTITUENTS));
        return new GroupDocument(
                members(group),
                new GroupDocument.Rules(
                        group.get(GroupSettings.MAX_PARTICIPANTS),
                        group.get(GroupSettings.MINIMUM_TO_START),
                        group.get(GroupSettings.MINIMUM_AFFILIATED),
                        group.get(GroupSettings.HANG_TIME),
                        group.find(GroupSettings.MAX_DURATION).orElse(null),
                        group.get(GroupSettings.REQUIRED_TIMEOUT),
                        group.get(GroupSettings.WITHOUT_REQUIRED) == GroupSettings.WithoutRequired.PROCEED,
                        group.get(GroupSettings.ENDS_WITH_INITIATOR)),
                group.get(GroupSettings.DISABLED),
                group.get(GroupSettings.CHAT),
                group.get(GroupSettings.CONFERENCE_EVENTS),
                regroupedInto.orElse(null),
                constituents);
    }

    private List<Member> members(ConfigEntry group) {
        UniqueValues<McpttId> ids = new UniqueValues<>("List each member once in a group.");
        List<Member> members = new ArrayList<>();
        for (ConfigEntry member : group.entries(MemberSettings.SECTION)) {
            member.find(MemberSettings.ID)
                    .filter(id -> ids.claim(id, member, MemberSettings.ID))
                    .ifPresent(id -> {
                        warnIfUnreachable(id.domain(), member);
                        members.add(new Member(
                                id,
                                member.get(MemberSettings.AFFILIATED),
                                member.has(MemberSettings.MAY)
                                        ? Set.copyOf(member.list(MemberSettings.MAY))
                                        : Member.DEFAULT_RIGHTS,
                                member.get(MemberSettings.REQUIRED),
                                member.get(MemberSettings.MUST_BE_AFFILIATED),
                                member.get(MemberSettings.RECEIVE_ONLY),
                                member.get(MemberSettings.PRIORITY),
                                member.get(MemberSettings.PARTICIPANT_TYPE)));
                    });
        }
        return List.copyOf(members);
    }

    /** Once for each domain. A member in the gateway's own domain is a radio, which needs no next hop. */
    private void warnIfUnreachable(String domain, ConfigEntry member) {
        boolean reachable = isOwn(domain)
                || systems.ofDomain(domain)
                        .filter(system -> system.has(SystemSettings.NEXT_HOP))
                        .isPresent();
        if (!reachable && unreachableDomains.add(domain)) {
            member.warning(
                    MemberSettings.ID.key(),
                    "Members in '" + domain + "' cannot be called, as no system with that domain has a next-hop.",
                    "Correct the ID, or add the system and its next-hop under systems.");
        }
    }

    private void checkHome(GroupId id, ConfigEntry group) {
        if (!checkDomain(id, group, GroupSettings.ID)) {
            return;
        }
        systems.ofDomain(id.domain())
                .ifPresent(system -> Stream.of(
                                SystemSettings.NEXT_HOP,
                                system.get(SystemSettings.REGISTER)
                                        ? SystemSettings.PARTICIPATING_PSI
                                        : SystemSettings.CONTROLLING_PSI)
                        .filter(needed -> !system.has(needed))
                        .forEach(needed -> group.mistake(
                                GroupSettings.ID,
                                "This group belongs to the system on line " + system.line() + ", which has no "
                                        + needed.key() + ".",
                                "Add " + needed.key() + " there, so that radios can call the group.")));
    }

    private void checkReference(GroupId other, ConfigEntry group, Setting<GroupId> key) {
        if (group.find(GroupSettings.ID).equals(Optional.of(other))) {
            group.mistake(key, "A group cannot be part of itself.", "Name another group.");
        } else if (checkDomain(other, group, key)
                && ownDomain.equals(Optional.of(other.domain()))
                && !listed.contains(other)) {
            group.mistake(key, "There is no group " + other + ".", "Correct the ID, or add that group under groups.");
        }
    }

    private boolean checkDomain(GroupId id, ConfigEntry group, Setting<GroupId> key) {
        if (isOwn(id.domain()) || systems.ofDomain(id.domain()).isPresent()) {
            return true;
        }
        List<String> known =
                Stream.concat(ownDomain.stream(), systems.domains().stream()).toList();
        group.mistake(
                key,
                "The domain of " + id + " is neither the gateway's nor a system's.",
                SpellingSuggestions.suggest(id.domain(), known) + " A partner's domain is added under systems.");
        return false;
    }

    private boolean isOwn(String domain) {
        return ownDomain.map(domain::equals).orElse(true);
    }
}
