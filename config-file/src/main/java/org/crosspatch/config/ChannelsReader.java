package org.crosspatch.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crosspatch.config.schema.CommonChannelSettings;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.schema.TalkgroupSettings;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.jspecify.annotations.Nullable;

/** Reads the channels, each against its own driver's keys, and keeps track of the talkgroups put on them. */
final class ChannelsReader {
    /** @param range absent if the channel has a mistake, so that what it carries is not known */
    private record Known(
            ConfigEntry entry,
            @Nullable Driver driver,
            @Nullable TalkgroupRange range,
            Fleet fleet,
            List<TalkgroupId> talkgroups) {}

    private final Map<String, Known> byName = new LinkedHashMap<>();
    private final UniqueValues<Talkgroup> patched =
            new UniqueValues<>("A talkgroup can belong to one group only: remove one of the two.");

    ChannelsReader(ConfigEntry top, Map<String, Driver> drivers, PortConflicts ports) {
        UniqueValues<String> names = new UniqueValues<>("Give each channel a name of its own.");
        List<Node> nodes = top.nodes(CommonChannelSettings.SECTION);
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            String prefix = top.prefixOf(CommonChannelSettings.SECTION, i);
            // Until the driver is known, there is no telling which of the other keys are right.
            ConfigEntry general = ConfigEntryReader.read(
                    withGeneralKeysOnly(node), CommonChannelSettings.RESERVED, prefix, top.findings());
            Known channel = driverOf(general, drivers)
                    .map(driver -> read(node, prefix, driver, top.findings(), ports))
                    .orElseGet(() -> new Known(general, null, null, Fleet.UNNAMED, new ArrayList<>()));
            general.find(CommonChannelSettings.NAME)
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .filter(name -> names.claim(name, general, CommonChannelSettings.NAME))
                    .ifPresent(name -> byName.put(name, channel));
        }
    }

    /** Puts one of a group's talkgroups on its channel; empty after a mistake. */
    Optional<Talkgroup> patch(ConfigEntry talkgroup) {
        Optional<String> written = talkgroup.find(TalkgroupSettings.CHANNEL);
        if (written.isEmpty()) {
            return Optional.empty();
        }
        Known channel = byName.get(written.get().toLowerCase(Locale.ROOT));
        if (channel == null) {
            talkgroup.mistake(
                    TalkgroupSettings.CHANNEL,
                    "There is no channel called '" + written.get() + "'.",
                    SpellingSuggestions.suggest(written.get(), byName.keySet())
                            + " Channels are listed under channels.");
            return Optional.empty();
        }
        String name = channel.entry().get(CommonChannelSettings.NAME);
        Optional<Integer> number = talkgroup.find(TalkgroupSettings.ID);
        TalkgroupRange range = channel.range();
        if ((talkgroup.has(TalkgroupSettings.ID) && number.isEmpty())
                || (range != null && !fits(talkgroup, name, range))) {
            return Optional.empty();
        }
        Talkgroup result = new Talkgroup(name, number.map(TalkgroupId::new).orElse(TalkgroupId.NONE));
        if (!patched.claim(result, talkgroup, TalkgroupSettings.ID)) {
            return Optional.empty();
        }
        channel.talkgroups().add(result.id());
        if (range != null && channel.talkgroups().size() > range.maxCount()) {
            talkgroup.mistake(
                    TalkgroupSettings.CHANNEL,
                    "Channel " + name + " has more talkgroups than the " + range.maxCount() + " that it can carry.",
                    "Put this one on another channel.");
        }
        return Optional.of(result);
    }

    /** Each channel's fleet, by the channel's name. */
    Map<String, Fleet> fleets() {
        return byName.values().stream()
                .collect(Collectors.toMap(channel -> channel.entry().get(CommonChannelSettings.NAME), Known::fleet));
    }

    /** Only for a file without mistakes. */
    List<Configuration.Channel> all() {
        return byName.values().stream()
                .map(channel -> new Configuration.Channel(
                        channel.entry().get(CommonChannelSettings.NAME),
                        Objects.requireNonNull(channel.driver()),
                        channel.entry().settings(),
                        channel.entry().get(CommonChannelSettings.TIMEOUT),
                        mediaAddress(channel)))
                .toList();
    }

    private static boolean fits(ConfigEntry talkgroup, String channel, TalkgroupRange range) {
        Optional<Integer> number = talkgroup.find(TalkgroupSettings.ID);
        if (range.equals(TalkgroupRange.UNNUMBERED)) {
            if (number.isPresent()) {
                talkgroup.mistake(
                        TalkgroupSettings.ID, "Channel " + channel + " has no talkgroup numbers.", "Leave out id.");
            }
            return number.isEmpty();
        }
        if (number.filter(id -> id >= range.lowest() && id <= range.highest()).isPresent()) {
            return true;
        }
        talkgroup.mistake(
                TalkgroupSettings.ID,
                number.map(id -> "Channel " + channel + " cannot carry talkgroup " + id + ".")
                        .orElse("Channel " + channel + " needs a talkgroup number."),
                "Write an id from " + range.lowest() + " to " + range.highest() + ".");
        return false;
    }

    private static Node withGeneralKeysOnly(Node node) {
        if (!(node instanceof Node.Mapping mapping)) {
            return node;
        }
        Predicate<Node.Pair> general = pair -> CommonChannelSettings.RESERVED.settings().stream()
                .anyMatch(setting -> setting.key().equalsIgnoreCase(pair.key().strip()));
        return new Node.Mapping(
                mapping.span(), mapping.pairs().stream().filter(general).toList());
    }

    private static Optional<Driver> driverOf(ConfigEntry channel, Map<String, Driver> drivers) {
        return channel.find(CommonChannelSettings.DRIVER).map(name -> {
            Driver driver = drivers.get(name.toLowerCase(Locale.ROOT));
            if (driver == null) {
                channel.mistake(
                        CommonChannelSettings.DRIVER,
                        "There is no driver called '" + name + "'.",
                        SpellingSuggestions.suggest(name, drivers.keySet())
                                + " Other drivers go in the plugin folder.");
            }
            return driver;
        });
    }

    private static Known read(Node node, String prefix, Driver driver, Findings findings, PortConflicts ports) {
        Section keys = CommonChannelSettings.with(driver.settings());
        ConfigEntry channel = ConfigEntryReader.read(node, keys, prefix, findings);
        driver.settings().forEach(setting -> claimPort(channel, setting, ports));
        TalkgroupRange range = channel.valid() ? askDriver(driver, channel) : null;
        Fleet fleet = keys.settings().contains(CommonChannelSettings.FLEET)
                ? channel.find(CommonChannelSettings.FLEET).orElse(Fleet.UNNAMED)
                : Fleet.UNNAMED;
        return new Known(channel, driver, range, fleet, new ArrayList<>());
    }

    private static @Nullable TalkgroupRange askDriver(Driver driver, ConfigEntry channel) {
        try {
            List<Mistake> mistakes = driver.check(channel.settings());
            mistakes.forEach(mistake -> channel.mistake(mistake.key(), mistake.problem(), mistake.remedy()));
            return mistakes.isEmpty() ? driver.talkgroups(channel.settings()) : null;
        } catch (RuntimeException | LinkageError e) {
            channel.mistake(
                    CommonChannelSettings.DRIVER,
                    "The driver failed while checking this channel ("
                            + e.getClass().getSimpleName() + ").",
                    "Report it to the driver's maker.");
            return null;
        }
    }

    /** By convention, the address that a driver binds has a key that ends in {@code listen}. */
    private static void claimPort(ConfigEntry channel, Setting<?> setting, PortConflicts ports) {
        Object value = channel.find(setting).orElse(null);
        if (value instanceof InetSocketAddress local && setting.key().endsWith("listen")) {
            ports.claim(PortConflicts.Protocol.EITHER, local, channel, setting);
        } else if (value instanceof String device && setting.type().kind() == ValueType.Kind.SERIAL_PORT) {
            ports.claimSerial(device, channel, setting);
        }
    }

    /** A driver's own key of that name stays the driver's. */
    private static @Nullable InetAddress mediaAddress(Known channel) {
        Section keys = CommonChannelSettings.with(
                Objects.requireNonNull(channel.driver()).settings());
        return keys.settings().contains(CommonChannelSettings.MEDIA_ADDRESS)
                ? channel.entry().find(CommonChannelSettings.MEDIA_ADDRESS).orElse(null)
                : null;
    }
}
