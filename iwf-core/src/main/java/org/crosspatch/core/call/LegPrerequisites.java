package org.crosspatch.core.call;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.partner.PeerFailure;

/** What can keep a leg from being opened. */
public final class LegPrerequisites {
    private LegPrerequisites() {}

    /** Why a leg to this system could not be opened. */
    public static PeerFailure explain(Environment environment, PartnerSystem system) {
        return lacksKey(environment, system)
                ? new PeerFailure(
                        500,
                        null,
                        new Loss(
                                Loss.Cause.NO_KEY,
                                "Floor control with " + system.name()
                                        + " must be protected, and the gateway has no valid key for that system.",
                                "Enter one with 'crosspatch keys add-system'."),
                        PeerFailure.Retry.LATER)
                : PeerFailure.unsent(500, "No media ports are left.", "Widen media.ports.", PeerFailure.Retry.SOON);
    }

    static boolean lacksKey(Environment environment, PartnerSystem system) {
        return system.protection().floorControl() && !environment.media().hasKeyOf(system.name());
    }
}
