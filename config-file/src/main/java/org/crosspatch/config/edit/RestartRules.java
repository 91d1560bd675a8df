package org.crosspatch.config.edit;

import java.io.IOException;
import java.net.DatagramSocket;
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
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Setting;

/** The few settings that a running gateway cannot change. */
public final class RestartRules {
    /** In the state folder: a backup that is to be unpacked at the next start. */
    public static final String PENDING_RESTORE = "restore-pending.zip";

    private record Fixed(Setting<?> setting, String what, Function<Configuration, Object> value) {}

    private static final List<Fixed> FIXED = List.of(
            new Fixed(
                    TopLevelSettings.SIP_LISTEN,
                    "The SIP listeners change",
                    configuration -> configuration.sip().listen()),
            new Fixed(
                    TopLevelSettings.MEDIA_ADDRESS,
                    "The media address changes",
                    configuration -> configuration.media().address()),
            new Fixed(
                    TopLevelSettings.MEDIA_PORTS,
                    "The media ports change",
                    configuration -> configuration.media().ports()),
            new Fixed(
                    TopLevelSettings.REAL_TIME,
                    "Real-time scheduling changes",
                    configuration -> configuration.media().realTime()),
            new Fixed(
                    TopLevelSettings.WEB_LISTEN,
                    "The web address changes",
                    configuration -> Optional.ofNullable(configuration.web())),
            new Fixed(
                    TopLevelSettings.DSCP_VOICE,
                    "The mark on speech changes",
                    configuration -> configuration.dscp().voice()),
            new Fixed(
                    TopLevelSettings.DSCP_FLOOR,
                    "The mark on floor control changes",
                    configuration -> configuration.dscp().floor()),
            new Fixed(
                    TopLevelSettings.DSCP_SIP,
                    "The mark on SIP changes",
                    configuration -> configuration.dscp().sip()),
            new Fixed(
                    TopLevelSettings.STANDBY_PAIR,
                    "The standby settings change",
                    configuration -> Optional.ofNullable(configuration.standby())),
            new Fixed(TopLevelSettings.STATE_DIR, "The state folder changes", Configuration::stateDir));

    private final List<Object> atStart;

    RestartRules(Configuration started) {
        atStart = FIXED.stream().map(fixed -> fixed.value().apply(started)).toList();
    }

    public static boolean isNeededFor(Setting<?> setting) {
        return FIXED.stream().anyMatch(fixed -> fixed.setting().equals(setting));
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
                        .filter(address -> !isOwn(address))
                        .map(address -> new Problem(
                                key.getKey().key(),
                                0,
                                address.getHostAddress()
                                        + " is not an address of this machine, so the gateway could not start with it.",
                                "Choose one that is, or give it to the machine before the restart.")))
                .toList();
    }

    public static boolean isOwn(InetAddress address) {
        try {
            new DatagramSocket(0, address).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** A sentence if a restored backup waits in the folder. */
    public static Optional<String> pendingRestore(Path stateDir) {
        return Optional.of(
                        "The backup's accounts, certificate and saved state take effect when the gateway is restarted.")
                .filter(any -> Files.exists(stateDir.resolve(PENDING_RESTORE)));
    }

    List<String> neededFor(Configuration wanted) {
        return IntStream.range(0, FIXED.size())
                .filter(i -> !FIXED.get(i).value().apply(wanted).equals(atStart.get(i)))
                .mapToObj(i -> FIXED.get(i).what() + " only when the gateway is restarted ("
                        + FIXED.get(i).setting().key() + ").")
                .toList();
    }
}
