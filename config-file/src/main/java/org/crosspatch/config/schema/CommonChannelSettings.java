package org.crosspatch.config.schema;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.Fleet;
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

    public static final Setting<Fleet> FLEET = Setting.optional(
            "fleet",
            NameTypes.FLEET,
            "Whose radio numbers it carries. Name a fleet if the same number is another radio on another channel.");

    public static final Setting<InetAddress> MEDIA_ADDRESS = Setting.optional(
            "media-address",
            AddressTypes.MEDIA_HOST,
            "This machine's address for the voice ports that its driver opens for calls. Left out, it is the gateway's media address.");

    public static final Section SECTION =
            new Section("channels", List.of(NAME, DRIVER, TIMEOUT, FLEET, MEDIA_ADDRESS), List.of());

    /** The keys that no driver may describe. The others came after plugins could be written, and give way to a driver's own. */
    public static final Section RESERVED = new Section(SECTION.key(), List.of(NAME, DRIVER, TIMEOUT), List.of());

    private CommonChannelSettings() {}

    /** The keys of a channel whose driver describes these. */
    public static Section with(List<Setting<?>> ofDriver) {
        List<Setting<?>> common = SECTION.settings().stream()
                .filter(setting -> ofDriver.stream().noneMatch(own -> displaces(own.key(), setting.key())))
                .toList();
        return new Section(SECTION.key(), common, List.of()).plus(ofDriver);
    }

    /** Whether a driver's key is a common one, or has it as a heading. */
    public static boolean displaces(String driversKey, String commonKey) {
        return driversKey.equals(commonKey) || driversKey.startsWith(commonKey + ".");
    }
}
