package org.crosspatch.analog.console;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.analog.rtp.RtpInput;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.sip.stack.message.IpText;

/** The settings of a {@code sip-console} channel. */
final class ConsoleSettings {
    /** Who sets the calls up. */
    enum Role {
        CALLING,
        CALLED
    }

    static final int MAX_TALKGROUP = 0xFF_FFFF;

    private static final Pattern RESOURCE = Pattern.compile("[A-Za-z0-9_.+*~-]{1,64}");

    static final AnalogSettings ANALOG = AnalogSettings.NETWORK;
    static final Setting<Role> ROLE = Setting.withDefault(
            "role",
            ValueTypes.choice(Role.class),
            "calling",
            "Whether the gateway is calling the console, or is called by it.");
    static final Setting<InetSocketAddress> LISTEN = Setting.required(
            "listen",
            ValueTypes.socketAddress(),
            "The gateway's address and port for this channel's SIP, over both UDP and TCP.");
    static final Setting<InetSocketAddress> PEER =
            Setting.required("peer", ValueTypes.socketAddress(), "The console's address and SIP port.");
    static final Setting<SipAddress.Transport> TRANSPORT = Setting.withDefault(
            "transport", ValueTypes.choice(SipAddress.Transport.class), "udp", "How the gateway calls the console.");
    static final Setting<InetAddress> ACCEPT_FROM = Setting.list(
            "accept-from",
            ValueTypes.ipAddress(),
            "Further addresses that the console uses, for a standby or for its audio.");
    static final Setting<String> RESOURCES = Setting.table(
            "resources",
            new ValueType<>(ValueType.Kind.TEXT, ConsoleSettings::resourceName),
            "The name that is dialled for each talkgroup number; left out, the number itself.");
    static final Setting<SdpFormat> CODEC = Setting.withDefault(
            "codec",
            ValueTypes.choice(SdpFormat.class),
            "pcmu",
            "The speech format: pcmu or pcma prefers that law of G.711 and accepts the other; tetra allows TETRA only.");
    static final Setting<Duration> KEEP_ALIVE = Setting.withDefault(
            "keep-alive",
            ValueTypes.duration(Duration.ofMillis(500), Duration.ofMinutes(10)),
            "10s",
            "How often the console is asked whether a call still stands; after three times this without an answer, it has ended.");
    static final Setting<Duration> RECONNECT_INTERVAL = Setting.withDefault(
            "reconnect-interval",
            ValueTypes.duration(Duration.ofMillis(100), Duration.ofMinutes(10)),
            "5s",
            "How long the gateway waits before it calls again.");

    static final List<Setting<?>> ALL = ANALOG.after(
            ROLE,
            LISTEN,
            PEER,
            TRANSPORT,
            ACCEPT_FROM,
            RESOURCES,
            CODEC,
            KEEP_ALIVE,
            RECONNECT_INTERVAL,
            RtpInput.END_AFTER);

    private ConsoleSettings() {}

    /** The talkgroup that a key of {@code resources} names. */
    static Optional<TalkgroupId> talkgroup(String key) {
        try {
            return Optional.of(
                    new TalkgroupId(ValueTypes.integer(1, MAX_TALKGROUP).parse(key)));
        } catch (BadValueException e) {
            return Optional.empty();
        }
    }

    static String resource(Settings settings, TalkgroupId talkgroup) {
        return settings.table(RESOURCES).entrySet().stream()
                .filter(row -> talkgroup(row.getKey()).equals(Optional.of(talkgroup)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(talkgroup.toString());
    }

    /** The only addresses that calls may come from, and that audio may come from or go to. */
    static Set<InetAddress> trusted(Settings settings) {
        return Stream.concat(Stream.of(settings.get(PEER).getAddress()), settings.list(ACCEPT_FROM).stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    static SipAddress address(SipAddress.Transport transport, InetSocketAddress socket) {
        return new SipAddress(transport, IpText.of(socket.getAddress()), socket.getPort());
    }

    private static String resourceName(String text) throws BadValueException {
        if (!RESOURCE.matcher(text).matches()) {
            throw new BadValueException(
                    "'" + text + "' cannot be dialled.",
                    "Write only the part before the @: up to 64 letters, digits and any of - _ . + * ~.");
        }
        return text;
    }
}
