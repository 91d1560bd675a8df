package org.crosspatch.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.Reconfigurable.EndedEmergency;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.radio.ChannelConfig;

/** Says beforehand which links, calls and emergencies a change of configuration breaks. */
final class Interruptions {
    private static final int MAX_NAMED = 3;

    private Interruptions() {}

    static List<String> of(
            Configuration before, Configuration after, List<GroupStatus> groups, Predicate<String> isClosed) {
        List<GroupStatus> calls = groups.stream()
                .filter(group -> group.role() != GroupStatus.Role.NO_CALL)
                .toList();
        List<String> sentences = new ArrayList<>();
        ChannelPlan wanted = ChannelPlan.of(after);
        for (ChannelConfig channel : ChannelPlan.of(before).changedIn(wanted)) {
            if (!isClosed.test(channel.name())) {
                sentences.add(ofChannel(channel, wanted.channels().containsKey(channel.name()), calls));
            }
        }
        Map<GroupId, GroupConfig> old = byId(before);
        Map<GroupId, GroupConfig> kept = byId(after);
        for (GroupStatus call : calls) {
            GroupConfig was = old.get(call.id());
            GroupConfig now = kept.get(call.id());
            if (now == null) {
                sentences.add("The call in " + call.id() + " ends, as its group is removed.");
            } else if (call.legs().stream().anyMatch(leg -> changesProtection(after, leg))) {
                sentences.add("The call in " + call.id() + " ends, as its protection changes.");
            } else if (was != null && !now.fetched()) {
                call.participants().stream()
                        .filter(user -> lists(was, user) && !lists(now, user))
                        .forEach(user -> sentences.add(user + " is dropped from the call in " + call.id() + "."));
            }
        }
        return sentences;
    }

    static List<EndedEmergency> ofEmergencies(Configuration before, Configuration after, List<GroupStatus> groups) {
        Map<GroupId, GroupConfig> kept = byId(after);
        return groups.stream()
                .filter(group -> !kept.containsKey(group.id()))
                .filter(group ->
                        group.urgency() != Urgency.NORMAL || !group.alerts().isEmpty())
                .map(group -> new EndedEmergency(
                        group.id().toString(), warning(group, before.core().identities())))
                .toList();
    }

    private static String warning(GroupStatus group, Identities identities) {
        String what = switch (group.urgency()) {
            case EMERGENCY -> "an emergency";
            case IMMINENT_PERIL -> "an imminent peril";
            case NORMAL -> "an emergency alert";
        };
        String who = Stream.concat(
                        group.emergencies().stream()
                                .filter(report -> report.ending() == null)
                                .flatMap(report -> Stream.ofNullable(report.user())),
                        group.alerts().stream())
                .distinct()
                .limit(MAX_NAMED)
                .map(user -> identities.alias(user).isEmpty() ? user.uri() : identities.alias(user))
                .collect(Collectors.joining(", "));
        return group.id() + " has " + what + (who.isEmpty() ? "" : " from " + who)
                + ". Removing the group ends it here, and nobody more is told of it.";
    }

    private static boolean changesProtection(Configuration after, LegProtection leg) {
        return after.core().systems().stream()
                .anyMatch(system -> system.name().equals(leg.system())
                        && !system.protection().equals(leg.required()));
    }

    private static String ofChannel(ChannelConfig channel, boolean stays, List<GroupStatus> calls) {
        String affected = calls.stream()
                .map(GroupStatus::id)
                .filter(channel.talkgroups()::containsValue)
                .map(GroupId::toString)
                .collect(Collectors.joining(", "));
        return "Channel " + channel.name()
                + (stays
                        ? " is reopened: an over on it is cut, and it carries nothing until its link is up again."
                        : " is closed.")
                + (affected.isEmpty() ? "" : " It is in a call now: " + affected + ".");
    }

    private static boolean lists(GroupConfig group, McpttId user) {
        return group.document().members().stream()
                .anyMatch(member -> member.id().equals(user));
    }

    private static Map<GroupId, GroupConfig> byId(Configuration configuration) {
        return configuration.core().groups().stream().collect(Collectors.toMap(GroupConfig::id, group -> group));
    }
}
