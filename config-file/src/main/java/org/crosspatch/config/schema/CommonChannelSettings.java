package org.crosspatch.config.schema;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.media.radio.ChannelConfig;

/** The keys that every channel has. Its driver describes the rest. */
public final class CommonChannelSettings {
    public static final Setting<String> NAME =
            Setting.required("name", NameTypes.NAME, "What groups and the log call it.");
    public static final Setting<String> DRIVER =
            Setting.required("driver", NameTypes.WORD, "The kind of link to the radio equipment.");
    public static final Setting<Duration> TIMEOUT = Setting.withDefault(
            "timeout",
            ValueTypes.duration(Duration.ofSeconds(1), Duration.ofHours(1)),
            ValueTypes.spell(ChannelConfig.DEFAULT_TRANSMIT_TIMEOUT),
            "The transmit time-out: the transmitter is unkeyed after this long, whoever is talking.");

    public static final Section SECTION = new Section("channels", List.of(NAME, DRIVER, TIMEOUT), List.of());

    private CommonChannelSettings() {}
}
