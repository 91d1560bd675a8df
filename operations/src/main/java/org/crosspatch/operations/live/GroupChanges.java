package org.crosspatch.operations.live;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.config.GroupConfig;

/** When each group last changed, with its channels and the systems. An earlier call proves nothing about it. Any thread may read it. */
public final class GroupChanges {
    private record Since(List<Object> settings, Instant at) {}

    private volatile Map<String, Since> groups = Map.of();

    public void apply(Configuration configuration, Instant now) {
        Map<String, List<Object>> channels = configuration.channels().stream()
                .collect(Collectors.toMap(
                        Configuration.Channel::name,
                        channel -> List.of(channel.driver().name(), channel.settings())));
        Map<String, Since> next = new HashMap<>();
        for (GroupConfig group : configuration.core().groups()) {
            List<Object> settings = List.of(
                    group,
                    group.talkgroups().stream()
                            .map(patch ->
                                    channels.getOrDefault(patch.talkgroup().channel(), List.of()))
                            .toList(),
                    configuration.core().systems(),
                    configuration.core().psi());
            Since before = groups.get(group.id().toString());
            next.put(
                    group.id().toString(),
                    new Since(settings, before != null && before.settings().equals(settings) ? before.at() : now));
        }
        groups = next;
    }

    Map<String, Instant> byGroup() {
        return groups.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, group -> group.getValue().at()));
    }
}
