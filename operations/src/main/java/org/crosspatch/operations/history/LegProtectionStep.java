package org.crosspatch.operations.history;

import java.time.Instant;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.operations.history.CallHistory.Leg;
import org.crosspatch.operations.history.CallHistory.Step;

/** A leg's protection, kept among a call's steps: from its party, to its system, with what is protected as the label. */
final class LegProtectionStep {
    private static final String SIGNALLING = "signalling ";
    private static final String SPEECH = "speech ";
    private static final String FLOOR = "floor ";

    private LegProtectionStep() {}

    static Step of(Instant at, McpttId party, PartnerSystem system) {
        String parts = (system.tls().required() ? SIGNALLING : "")
                + (system.protection().speech() ? SPEECH : "")
                + (system.protection().floorControl() ? FLOOR : "");
        return new Step(at, Step.Kind.PROTECTION, party.uri(), system.name(), parts, "", false);
    }

    static boolean matches(Step step) {
        return step.kind() == Step.Kind.PROTECTION;
    }

    static Leg read(Step step) {
        String parts = step.label();
        return new Leg(
                step.from(), step.to(), parts.contains(SIGNALLING), parts.contains(SPEECH), parts.contains(FLOOR));
    }
}
