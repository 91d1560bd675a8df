package org.crosspatch.core.call;

import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;

/** What can keep a leg from being opened. */
public final class LegPrerequisites {
    private LegPrerequisites() {}

    /** The reason and its remedy, to follow a colon. */
    public static String explain(Environment environment, PartnerSystem system) {
        return lacksKey(environment, system)
                ? "floor control with " + system.name()
                        + " must be protected, and the gateway has no valid key for that system. Enter one with 'crosspatch keys add-system'"
                : "no media ports are left. Widen media.ports";
    }

    static boolean lacksKey(Environment environment, PartnerSystem system) {
        return system.protection().floorControl() && !environment.media().hasKeyOf(system.name());
    }
}
