package org.crosspatch.operations.keys;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.operations.monitor.AlarmSet;
import org.crosspatch.operations.monitor.AlarmSet.Fault;
import org.jspecify.annotations.Nullable;

/** Warns before a call finds that a key is missing. */
final class KeyAlarms {
    private static final Duration WARNING_TIME = Duration.ofDays(7);

    private final AlarmSet raised;

    KeyAlarms(Monitor monitor) {
        raised = new AlarmSet(monitor);
    }

    /** @param unreadable why the store cannot be read; absent if it can */
    void review(List<PartnerSystem> systems, List<KeyInfo> keys, @Nullable String unreadable, Instant now) {
        Map<String, Fault> alarms = new HashMap<>();
        if (unreadable != null) {
            alarms.put(
                    "key store",
                    new Fault(Severity.MINOR, unreadable, "Until then the keys that were read last stay in use."));
        }
        for (PartnerSystem system : systems) {
            boolean hasKey = keys.stream()
                    .anyMatch(key -> key.inUse()
                            && key.purpose() == KeyInfo.Purpose.SYSTEM
                            && key.owner().equals(system.name()));
            if ((system.protection().floorControl() || system.xml().isOn()) && !hasKey) {
                alarms.put(
                        "key of " + system.name(),
                        new Fault(
                                Severity.MAJOR,
                                (system.protection().floorControl() ? "Floor control with " : "XML for ")
                                        + system.name()
                                        + " must be protected, and the gateway has no valid key for that system. Its calls are refused.",
                                "Enter its key on the Keys page, or with 'crosspatch keys add-system'."));
            }
        }
        for (KeyInfo key : keys) {
            if (endsSoon(key, keys, now)) {
                alarms.put(
                        "end of the key of " + key.owner(),
                        new Fault(
                                Severity.WARNING,
                                "Key " + key.id() + " of " + key.owner() + " ends on " + key.validUntil()
                                        + ", and no key follows it.",
                                "Enter the next key before then."));
            }
        }
        raised.update(alarms);
    }

    /** Servers renew their own keys, often at short notice. */
    private static boolean endsSoon(KeyInfo key, List<KeyInfo> all, Instant now) {
        Instant end = key.validUntil();
        return key.inUse()
                && key.source() == KeyInfo.Source.ENTERED
                && end != null
                && end.isBefore(now.plus(WARNING_TIME))
                && all.stream()
                        .noneMatch(next -> next.purpose() == key.purpose()
                                && next.owner().equals(key.owner())
                                && !next.validFrom().isAfter(end)
                                && (next.validUntil() == null
                                        || next.validUntil().isAfter(end)));
    }
}
