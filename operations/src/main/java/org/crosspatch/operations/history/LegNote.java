package org.crosspatch.operations.history;

import java.time.Instant;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.operations.history.CallHistory.Leg;
import org.crosspatch.operations.history.CallHistory.Step;

/** A leg's protection, kept among a call's steps: from its party, to its system, with what is protected as the label. */
final class LegNote {
    private static final String SIGNALLING = "signalling ";
    private static final String SPEECH = "speech ";
    private static final String FLOOR = "floor ";

    private LegNote() {}

    static Step of(Instant at, McpttId party, PartnerSystem system) {
        String parts = (system.tls().required() ? SIGNALLING : "")
                + (system.protection().speech() ? SPEECH : "")
                + (system.protection().floorControl() ? FLOOR : "");
        return new Step(at, Step.Kind.PROTECTION, party.uri(), system.name(), parts, "", false);
    }

    static boolean isOne(Step step) {
        return step.kind() == Step.Kind.PROTECTION;
    }

    static Leg read(Step note) {
        String parts = note.label();
        return new Leg(
                note.from(), note.to(), parts.contains(SIGNALLING), parts.contains(SPEECH), parts.contains(FLOOR));
    }
}
