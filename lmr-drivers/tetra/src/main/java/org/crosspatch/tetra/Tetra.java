package org.crosspatch.tetra;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;

/** Numbers that mean the same on every TETRA interface. */
public final class Tetra {
    /** The highest short subscriber identity; the one above it addresses everybody. */
    public static final int MAX_SSI = 0xFF_FFFE;

    public static final int EMERGENCY_PRIORITY = 15;

    public static final Set<Capability> ON_EVERY_LINK = Set.of(
            Capability.TALKER_FROM_RADIOS,
            Capability.EMERGENCY_FROM_RADIOS,
            Capability.EMERGENCY_TO_RADIOS,
            Capability.ALERT_FROM_RADIOS,
            Capability.ALERT_TO_RADIOS);

    public static final Setting<Integer> PRIORITY = Setting.withDefault(
            "priority",
            ValueTypes.integer(0, EMERGENCY_PRIORITY - 1),
            "0",
            "The call priority of ordinary calls; 12 to 14 pre-empt others. Emergency calls always have 15.");

    private static final List<String> DISCONNECT_CAUSES = List.of(
            "no cause was given",
            "a user ended it",
            "the called party is busy",
            "the called party cannot be reached",
            "the called party lacks encryption",
            "the network is congested",
            "this traffic is not allowed",
            "the traffic is incompatible",
            "the service is not available",
            "a more urgent call took its place",
            "the network does not know the call",
            "the called party rejected it",
            "no call can be taken just now",
            "a timer ran out",
            "the network ended it",
            "the network got no acknowledgement",
            "the network does not know that number");
    private static final int RESTORATION_FAILED = 19;
    private static final int ENCRYPTION_REQUIRED = 20;

    /** Not allowed, incompatible, not available, an unknown number, and encryption required. */
    private static final Set<Integer> LASTING_CAUSES = Set.of(6, 7, 8, 16, ENCRYPTION_REQUIRED);

    private Tetra() {}

    /** Why a call ended, in words. */
    public static String explainDisconnect(int cause) {
        return switch (cause) {
            case RESTORATION_FAILED -> "the call was lost on a change of site";
            case ENCRYPTION_REQUIRED -> "the called party requires encryption";
            default -> cause >= 0 && cause < DISCONNECT_CAUSES.size() ? DISCONNECT_CAUSES.get(cause) : "cause " + cause;
        };
    }

    /** Whether a call ended for a cause that will end the next one on that group too. */
    public static boolean refusesGroup(int cause) {
        return LASTING_CAUSES.contains(cause);
    }

    /** A setting that is a time. */
    public static Setting<Duration> time(String key, Duration least, Duration most, String defaultText, String help) {
        return Setting.withDefault(key, ValueTypes.duration(least, most), defaultText, help);
    }
}
