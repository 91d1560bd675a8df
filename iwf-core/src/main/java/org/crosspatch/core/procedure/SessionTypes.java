package org.crosspatch.core.procedure;

import java.util.Locale;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Warning;

/** Refuses the kinds of call that the gateway does not carry, before any of them can be taken for a group call. */
final class SessionTypes {
    private static final String CLAUSE = "11.1.1";
    private static final String REMEDY =
            " The gateway carries prearranged, chat and broadcast group calls only. Have the user call a group that the radio is in.";

    private SessionTypes() {}

    static Optional<Refusal> check(Request invite, boolean fromServer, Directory directory) {
        McpttInfo info = invite.content().info();
        Optional<McpttId> called = info.get(InfoField.REQUEST_URI);
        boolean callsGroup = called.flatMap(directory::find).isPresent();
        boolean namesGroup = callsGroup
                || info.get(InfoField.CALLING_GROUP).isPresent()
                || info.get(InfoField.ASSOCIATED_GROUP).isPresent();
        // A server that calls one of our radios, and names neither a group nor a session type, means that radio alone.
        boolean callsRadioAlone =
                fromServer && !namesGroup && called.filter(directory::isRadio).isPresent();
        String type = info.get(InfoField.SESSION_TYPE)
                .orElse(callsRadioAlone ? "private" : CallKind.PREARRANGED.sessionType());
        // 6.3.5.2 has its own answer for a user who asks a group for the wrong type.
        if (CallKind.isCarried(type) || (callsGroup && !fromServer)) {
            return Checks.PASS;
        }
        String to = called.map(id -> " to " + id).orElse("");
        return Optional.of(
                switch (type.toLowerCase(Locale.ROOT)) {
                    case "private", "first-to-answer" ->
                        new Refusal(
                                403,
                                fromServer ? Warning.MAY_NOT_BE_CALLED_PRIVATELY : Warning.MAY_NOT_CALL_PRIVATELY,
                                CLAUSE,
                                "This is a private call" + to + "." + REMEDY);
                    case "ambient-listening" -> unsupported("an ambient listening call" + to);
                    case "adhoc" -> unsupported("a call to an ad hoc group");
                    default -> unsupported("a call of an unknown session type" + to);
                });
    }

    private static Refusal unsupported(String what) {
        return new Refusal(403, Warning.SESSION_TYPE_NOT_SUPPORTED, "4.4", "This is " + what + "." + REMEDY);
    }
}
