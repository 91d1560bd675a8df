package org.crosspatch.p25;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;

/** The settings that mean the same in every P25 driver. */
public final class P25Settings {
    public static final int MAX_GROUP = 0xFFFF;

    /** What every P25 call names beside its speech. */
    public static final Set<Capability> IN_EVERY_CALL = Set.of(
            Capability.TALKER_FROM_RADIOS,
            Capability.TALKER_TO_RADIOS,
            Capability.EMERGENCY_FROM_RADIOS,
            Capability.EMERGENCY_TO_RADIOS);

    public static final Setting<Integer> NAC = Setting.withDefault(
            "nac", ValueTypes.integer(0, 0xFFF), "0x293", "The network access code that the gateway transmits with.");

    public static final Setting<Integer> UNIT_ID = Setting.withDefault(
            "unit-id",
            ValueTypes.integer(1, 0xFF_FFFE),
            "0xFFFFFC",
            "The unit ID that radios show for a talker who has no radio ID of their own.");

    public static final Setting<Duration> RECEIVE_TIMEOUT =
            time("receive-timeout", "1s", "How long without voice ends a received call whose end was lost.");

    private P25Settings() {}

    /** A protocol timer. */
    public static Setting<Duration> time(String key, String defaultText, String help) {
        return Setting.withDefault(
                key, ValueTypes.duration(Duration.ofMillis(10), Duration.ofMinutes(10)), defaultText, help);
    }

    /** How many times something is sent or missed. */
    public static Setting<Integer> count(String key, int defaultCount, String help) {
        return Setting.withDefault(key, ValueTypes.integer(1, 20), Integer.toString(defaultCount), help);
    }

    /** A heartbeat period, which travels as one byte of whole seconds. */
    public static Setting<Duration> heartbeat(String defaultText, String help) {
        ValueType<Duration> time = ValueTypes.duration(Duration.ofSeconds(1), Duration.ofSeconds(255));
        ValueType<Duration> wholeSeconds = new ValueType<>(ValueType.Kind.DURATION, text -> {
            Duration period = time.parse(text);
            if (period.toMillisPart() != 0) {
                throw new BadValueException(text + " is not a whole number of seconds.", "Write it like 5s.");
            }
            return period;
        });
        return Setting.withDefault("heartbeat", wholeSeconds, defaultText, help);
    }

    /** An IP address whose port may be left out, which gives the usual one. */
    public static ValueType<InetSocketAddress> addressWithUsualPort(int usualPort) {
        return new ValueType<>(ValueType.Kind.ADDRESS, text -> {
            Optional<InetAddress> bare = IpLiteral.parse(text);
            return bare.isPresent()
                    ? new InetSocketAddress(bare.get(), usualPort)
                    : ValueTypes.socketAddress().parse(text);
        });
    }

    /** An address as a technician writes it. */
    public static String format(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
