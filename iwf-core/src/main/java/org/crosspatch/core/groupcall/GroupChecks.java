package org.crosspatch.core.groupcall;

import java.util.Optional;
import java.util.OptionalInt;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Warning;

/** What must be true of a group before a call starts on it, whoever starts it. */
public final class GroupChecks {
    private GroupChecks() {}

    /** TS 24.379 6.3.5.2: it has a document, and is not disabled. */
    public static Optional<Refusal> usable(Group group) {
        OptionalInt missing = group.missingDocument();
        if (missing.isPresent()) {
            return Optional.of(
                    missing.getAsInt() == 404
                            ? new Refusal(
                                    404,
                                    Warning.NO_GROUP_DOCUMENT,
                                    "6.3.5.2",
                                    "The group management server has no document for " + group.id()
                                            + ". Create the group there, or correct its id.")
                            : new Refusal(
                                    Response.mayBePassedOn(missing.getAsInt()) ? missing.getAsInt() : 500,
                                    Warning.GROUP_DOCUMENT_UNAVAILABLE,
                                    "6.3.5.2",
                                    "The document of " + group.id()
                                            + " could not be fetched. Check the group management server's address and token."));
        }
        return group.document().disabled()
                ? Optional.of(new Refusal(
                        403,
                        Warning.GROUP_DISABLED,
                        "6.3.5.2",
                        "The group " + group.id() + " is disabled. Enable it to allow calls."))
                : Optional.empty();
    }

    /** 10.1.1.4.2 step 14g i. Step 14f has no quorum, as a temporary group's members are known to other servers. */
    public static Optional<Refusal> quorum(GroupSession session) {
        Group group = session.group();
        if (group.isTemporary()) {
            return Optional.empty();
        }
        Optional<String> problem = group.members().stream()
                .filter(member -> member.mustBeAffiliated() && !group.isAffiliated(member.id(), null))
                .findFirst()
                .map(member -> member.id() + " must be affiliated before a call can start. Have it select the group.");
        if (problem.isEmpty() && session.affiliatedCount() < group.rules().minimumAffiliated()) {
            problem =
                    Optional.of("The group needs " + group.rules().minimumAffiliated() + " affiliated members and has "
                            + session.affiliatedCount() + ". Have more select it, or lower its minimum.");
        }
        return problem.map(
                explanation -> new Refusal(480, Warning.REQUIRED_MEMBERS_MISSING, "10.1.1.4.2 step 14g", explanation));
    }
}
