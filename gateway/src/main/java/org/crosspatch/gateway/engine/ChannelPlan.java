package org.crosspatch.gateway.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.radio.ChannelConfig;
import org.jspecify.annotations.Nullable;

/** The channels of one configuration, by name. */
record ChannelPlan(Map<String, ChannelConfig> channels) {
    static ChannelPlan of(Configuration configuration) {
        Map<String, ChannelConfig> channels = new LinkedHashMap<>();
        ModuleConfigs.channels(configuration).forEach(channel -> channels.put(channel.name(), channel));
        return new ChannelPlan(channels);
    }

    /** Those of its channels that another plan lacks, or has with other settings. */
    List<ChannelConfig> changedIn(ChannelPlan other) {
        return channels.values().stream()
                .filter(channel -> !isSame(channel, other.channels.get(channel.name())))
                .toList();
    }

    private static boolean isSame(ChannelConfig one, @Nullable ChannelConfig other) {
        return other != null
                && one.driver().getClass().equals(other.driver().getClass())
                && one.transmitTimeout().equals(other.transmitTimeout())
                && one.talkgroups().equals(other.talkgroups())
                && one.driver().settings().stream()
                        .allMatch(setting -> valueOf(one, setting).equals(valueOf(other, setting)));
    }

    /** A default that a form has written out is no change. */
    private static Object valueOf(ChannelConfig channel, Setting<?> setting) {
        Settings settings = channel.settings();
        return switch (setting.shape()) {
            case SINGLE -> Optional.ofNullable(settings.singles().getOrDefault(setting.key(), setting.defaultText()));
            case LIST -> settings.lists().getOrDefault(setting.key(), List.of());
            case TABLE -> settings.tables().getOrDefault(setting.key(), Map.of());
        };
    }
}
