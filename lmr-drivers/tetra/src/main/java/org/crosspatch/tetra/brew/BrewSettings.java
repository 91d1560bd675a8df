package org.crosspatch.tetra.brew;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.link.CoreAddress;
import org.crosspatch.tetra.brew.link.Credentials;

/** The settings of a {@code tetra-brew} channel. */
final class BrewSettings {
    enum Role {
        SERVER,
        CLIENT
    }

    /** Seven digits, like the numbers of the radios on Brew networks. */
    static final int SERVER_ISSI = 9_999_999;

    private static final Pattern USER_NAME = Pattern.compile("[\\w.-]{1,64}");

    static final Setting<Role> ROLE = Setting.withDefault(
            "role", ValueTypes.choice(Role.class), "server", "server takes base stations; client joins a core.");
    static final Setting<InetSocketAddress> LISTEN = Setting.optional(
            "listen", ValueTypes.socketAddress(), "As server, the address and TCP port that base stations connect to.");
    static final Setting<CoreAddress> CORE = Setting.optional(
            "core",
            new ValueType<>(ValueType.Kind.TEXT, CoreAddress::parse),
            "As client, the core's address, like https://core.example/brew/.");
    static final Setting<String> USER = Setting.optional(
            "user",
            new ValueType<>(ValueType.Kind.TEXT, BrewSettings::userName),
            "The user that base stations log in as, or that the core gave the gateway. Usually a number.");
    static final Setting<String> PASSWORD =
            Setting.optional("password", ValueTypes.text(ValueType.Kind.SECRET), "That user's password.");
    static final Setting<Integer> ISSI = Setting.optional(
            "issi",
            ValueTypes.integer(1, Tetra.MAX_SSI),
            "The gateway's own ISSI, shown for talkers who have no radio ID. A client needs one; a server has "
                    + SERVER_ISSI + " if it is left out.");
    static final Setting<Boolean> SEND_TALKER_ID = Setting.withDefault(
            "send-talker-id",
            ValueTypes.flag(),
            "true",
            "Whether each talker's radio ID is sent as their ISSI. If not, all talk as the gateway.");
    static final Setting<Duration> TX_DELAY = Tetra.time(
            "tx-delay",
            Duration.ZERO,
            Duration.ofSeconds(3),
            "180ms",
            "How long speech is held after the start of an over, while the radios are called in.");
    static final Setting<Duration> TX_TAIL = Tetra.time(
            "tx-tail",
            Duration.ZERO,
            Duration.ofSeconds(2),
            "300ms",
            "The pause between the last speech and the end of an over, in which base stations play what they hold.");
    static final Setting<Duration> RECEIVE_TIMEOUT = Tetra.time(
            "receive-timeout",
            Duration.ofMillis(200),
            Duration.ofSeconds(5),
            "1s",
            "How long without voice ends a received over whose end was never sent.");
    static final Setting<Duration> HEARTBEAT = Tetra.time(
            "heartbeat",
            Duration.ofMillis(100),
            Duration.ofMinutes(1),
            "5s",
            "The time between pings. Three without an answer end the connection.");
    static final Setting<Duration> RECONNECT_INTERVAL = Tetra.time(
            "reconnect-interval",
            Duration.ofMillis(100),
            Duration.ofMinutes(10),
            "5s",
            "As client, the pause before the gateway tries to connect again.");

    static final List<Setting<?>> ALL = List.of(
            ROLE,
            LISTEN,
            CORE,
            USER,
            PASSWORD,
            ISSI,
            SEND_TALKER_ID,
            Tetra.PRIORITY,
            TX_DELAY,
            TX_TAIL,
            RECEIVE_TIMEOUT,
            HEARTBEAT,
            RECONNECT_INTERVAL);

    private BrewSettings() {}

    static Optional<Credentials> login(Settings settings) {
        return settings.find(USER).flatMap(user -> settings.find(PASSWORD).map(word -> new Credentials(user, word)));
    }

    private static String userName(String text) throws BadValueException {
        if (!USER_NAME.matcher(text).matches()) {
            throw new BadValueException(
                    "This is not a Brew user name.", "Write up to 64 digits or plain letters, without spaces.");
        }
        return text;
    }
}
