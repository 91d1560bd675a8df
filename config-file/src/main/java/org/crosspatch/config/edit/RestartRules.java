package org.crosspatch.config.edit;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.machine.LocalAddresses;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The few settings that a running gateway cannot change. */
public final class RestartRules {
    /** In the state folder: a backup that is to be unpacked at the next start. */
    public static final String PENDING_RESTORE = "restore-pending.zip";

    private record StartOnly(Setting<?> setting, String what, Function<Configuration, Object> value) {}

    private static final List<StartOnly> START_ONLY = List.of(
            new StartOnly(
                    TopLevelSettings.SIP_LISTEN,
                    "The SIP listeners change",
                    configuration -> configuration.sip().listen()),
            new StartOnly(
                    TopLevelSettings.MEDIA_ADDRESS,
                    "The media address changes",
                    configuration -> configuration.media().address()),
            new StartOnly(
                    TopLevelSettings.MEDIA_PORTS,
                    "The media ports change",
                    configuration -> configuration.media().ports()),
            new StartOnly(
                    TopLevelSettings.REAL_TIME,
                    "Real-time scheduling changes",
                    configuration -> configuration.media().realTime()),
            new StartOnly(
                    TopLevelSettings.WEB_LISTEN,
                    "The web address changes",
                    configuration -> Optional.ofNullable(configuration.web())),
            new StartOnly(
                    TopLevelSettings.DSCP_VOICE,
                    "The mark on speech changes",
                    configuration -> configuration.dscp().voice()),
            new StartOnly(
                    TopLevelSettings.DSCP_FLOOR,
                    "The mark on floor control changes",
                    configuration -> configuration.dscp().floor()),
            new StartOnly(
                    TopLevelSettings.DSCP_SIP,
                    "The mark on SIP changes",
                    configuration -> configuration.dscp().sip()),
            new StartOnly(
                    TopLevelSettings.STANDBY_PAIR,
                    "The standby settings change",
                    configuration -> Optional.ofNullable(configuration.standby())),
            new StartOnly(TopLevelSettings.STATE_DIR, "The state folder changes", Configuration::stateDir));

    private final List<Object> atStart;

    RestartRules(Configuration started) {
        atStart = START_ONLY.stream().map(rule -> rule.value().apply(started)).toList();
    }

    public static boolean isNeededFor(Setting<?> setting) {
        return START_ONLY.stream().anyMatch(rule -> rule.setting().equals(setting));
    }

    /** Warns of the addresses that would keep the gateway from starting again. */
    public static List<Problem> foreignAddresses(Configuration wanted) {
        Map<Setting<?>, Stream<InetAddress>> addresses = new LinkedHashMap<>();
        addresses.put(
                TopLevelSettings.SIP_LISTEN,
                wanted.sip().listen().stream()
                        .flatMap(listener -> IpLiteral.parse(listener.host()).stream())
                        .distinct());
        addresses.put(TopLevelSettings.MEDIA_ADDRESS, Stream.of(wanted.media().address()));
        addresses.put(
                TopLevelSettings.WEB_LISTEN, Stream.ofNullable(wanted.web()).map(InetSocketAddress::getAddress));
        return addresses.entrySet().stream()
                .flatMap(key -> key.getValue()
                        .filter(address -> !LocalAddresses.contains(address))
                        .map(address -> new Problem(
                                key.getKey().key(),
                                0,
                                address.getHostAddress()
                                        + " is not an address of this machine, so the gateway could not start with it.",
                                "Choose one that is, or give it to the machine before the restart.")))
                .toList();
    }

    /** Warns of the media addresses of systems and channels that this machine lacks. The gateway starts all the same. */
    static Stream<Problem> foreignMediaAddresses(Configuration wanted) {
        return Stream.concat(
                wanted.core().systems().stream()
                        .flatMap(system -> foreignMedia(
                                "system " + system.name(), system.media().address())),
                wanted.channels().stream()
                        .flatMap(channel -> foreignMedia("channel " + channel.name(), channel.mediaAddress())));
    }

    private static Stream<Problem> foreignMedia(String link, @Nullable InetAddress bound) {
        return Stream.ofNullable(bound)
                .filter(address -> !LocalAddresses.contains(address))
                .map(address -> new Problem(
                        "",
                        0,
                        address.getHostAddress() + " is not an address of this machine, so " + link
                                + " could carry no speech.",
                        "Choose a media address that is, or give it to the machine."));
    }

    /** A sentence if a restored backup waits in the folder. */
    public static Optional<String> pendingRestore(Path stateDir) {
        return Optional.of(
                        "The backup's accounts, certificate and saved state take effect when the gateway is restarted.")
                .filter(any -> Files.exists(stateDir.resolve(PENDING_RESTORE)));
    }

    List<String> neededFor(Configuration wanted) {
        return IntStream.range(0, START_ONLY.size())
                .filter(i -> !START_ONLY.get(i).value().apply(wanted).equals(atStart.get(i)))
                .mapToObj(i -> START_ONLY.get(i).what() + " only when the gateway is restarted ("
                        + START_ONLY.get(i).setting().key() + ").")
                .toList();
    }
}
