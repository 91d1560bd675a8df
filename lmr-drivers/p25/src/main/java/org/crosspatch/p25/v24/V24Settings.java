package org.crosspatch.p25.v24;

import static org.crosspatch.p25.P25Settings.time;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.p25.P25Settings;

/** The settings of a {@code p25-v24} channel. */
final class V24Settings {
    /** What the gateway tells the station that it is. */
    enum Identity {
        REPEATER,
        CONSOLE
    }

    private static final int USUAL_STUN_PORT = 1994;

    static final Setting<String> SERIAL_PORT = Setting.optional(
            "serial.port", ValueTypes.text(ValueType.Kind.SERIAL_PORT), "The DVM-V24 adapter's serial port.");
    static final Setting<Integer> SERIAL_BAUD = Setting.withDefault(
            "serial.baud",
            ValueTypes.integer(19_200, 1_000_000),
            "115200",
            "The speed of that port, not of the V.24 line.");
    static final Setting<InetSocketAddress> STUN_LISTEN = Setting.optional(
            "stun.listen",
            P25Settings.addressWithUsualPort(USUAL_STUN_PORT),
            "The gateway's address and TCP port, for a Cisco router's serial tunnel.");
    static final Setting<InetAddress> STUN_PEER =
            Setting.optional("stun.peer", ValueTypes.ipAddress(), "The router's address. Nothing else is let in.");
    static final Setting<Integer> STUN_GROUP = Setting.withDefault(
            "stun.group", ValueTypes.integer(1, 255), "1", "The STUN group number, until the router has sent its own.");
    static final Setting<Identity> STUN_ACTS_AS = Setting.withDefault(
            "stun.acts-as",
            ValueTypes.choice(Identity.class),
            "repeater",
            "repeater for a Quantar that is set up for repeater linking; console for one that expects a console.");
    static final Setting<Integer> STUN_SITE = Setting.withDefault(
            "stun.site", ValueTypes.integer(0, 127), "13", "The gateway's own site number on the link.");
    static final Setting<Boolean> RT_RT = Setting.withDefault(
            "rt-rt", ValueTypes.flag(), "true", "Must match the Quantar's RT/RT setting, or it will not transmit.");
    static final Setting<Duration> TX_DELAY = Setting.withDefault(
            "tx-delay",
            ValueTypes.duration(Duration.ofMillis(60), Duration.ofMillis(200)),
            "100ms",
            "How long the start and the header get to cross the line before speech follows.");
    static final Setting<Duration> LINK_TIMEOUT =
            time("link-timeout", "12s", "How long the adapter or the station may be silent before the link is down.");
    static final Setting<Boolean> ACKNOWLEDGE_ALARMS = Setting.withDefault(
            "acknowledge-alarms",
            ValueTypes.flag(),
            "true",
            "Whether the gateway acknowledges emergency alarms. Turn it off if a console must do that.");

    static final List<Setting<?>> ALL = List.of(
            SERIAL_PORT,
            SERIAL_BAUD,
            STUN_LISTEN,
            STUN_PEER,
            STUN_GROUP,
            STUN_ACTS_AS,
            STUN_SITE,
            RT_RT,
            P25Settings.UNIT_ID,
            ACKNOWLEDGE_ALARMS,
            TX_DELAY,
            LINK_TIMEOUT,
            P25Settings.RECEIVE_TIMEOUT);

    private V24Settings() {}
}
