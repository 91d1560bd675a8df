package org.crosspatch.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.media.radio.ChannelConfig;

/** Says beforehand which links and calls a change of configuration breaks. */
final class Interruptions {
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
