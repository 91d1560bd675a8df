package org.crosspatch.core.procedure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupCall;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;

/**
 * An INVITE with {@code isfocus}: a server wants one of our groups in its call (TS 29.379's form of TS 24.379
 * 10.1.1.5.2.2, or of 10.1.1.5.2.3 if the group is in a call of its own).
 */
final class ServerInvite {
    private final Environment environment;
    private final Directory directory;
    private final Request invite;
    private final McpttInfo info;
    private final Optional<PartnerSystem> system;
    private final Optional<GroupSession> session;
    private final boolean joining;

    ServerInvite(Environment environment, Directory directory, Request invite) {
        this.environment = environment;
        this.directory = directory;
        this.invite = invite;
        this.info = invite.content().info();
        this.system = environment.partners().asserting(invite);
        this.session = info.get(InfoField.REQUEST_URI).flatMap(directory::homed);
        this.joining = call().filter(call -> call.serverGroup().isEmpty()).isPresent();
    }

    void answer(IncomingDialog dialog) {
        Optional<Refusal> refusal = joining
                ? Checks.firstRefusal(
                        () -> Checks.offersSpeechCodec(invite, system, step(1)), // 488
                        () -> Checks.asksForMcptt(invite, step(2)), // 403
                        () -> hasMutualAid(step(3))) // 403, warning 128
                : Checks.firstRefusal(
                        this::hasCapacity, // step 1: 500
                        () -> Checks.offersSpeechCodec(invite, system, step(2)), // 488
                        () -> Checks.asksForMcptt(invite, step(3)), // 403
                        () -> hasMutualAid(step(4)), // 403, warning 128
                        this::namesOurGroup, // 404
                        // Step 6 comes first, or step 5 would hand over the members of a group that takes no calls.
                        () -> GroupChecks.usable(session.orElseThrow().group()),
                        () -> Checks.hasNoOtherServer(
                                session.orElseThrow(), system.orElseThrow(), temporaryGroup(), step(4)),
                        this::invitesMembersOurselves); // step 5: 403
        refusal.ifPresentOrElse(
                reason -> environment.refuse(
                        session.map(found -> found.group().id()).orElse(null), reason, dialog::respond),
                // Steps 7 to 13 when initiating, 4 to 10 when joining.
                () -> session.orElseThrow()
                        .acceptServer(caller(dialog, invite, system.orElseThrow(), temporaryGroup(), false)));
    }

    static AdmittedInvite caller(
            IncomingDialog dialog, Request invite, PartnerSystem system, McpttId group, boolean forRadio) {
        Content content = invite.content();
        return new AdmittedInvite(
                dialog,
                content,
                content.find(MediaDescription.class).orElseThrow(),
                system,
                Speaker.Kind.SERVER,
                group,
                content.info().get(InfoField.CALLING_USER).orElse(group),
                null,
                forRadio);
    }

    /** Step 8's preferential treatment: a trusted emergency or imminent peril passes the limit. */
    static boolean isUrgent(Request invite, Optional<PartnerSystem> system) {
        return system.filter(known -> Urgency.of(invite.content(), known, true) != Urgency.NORMAL)
                .isPresent();
    }

    private Optional<Refusal> hasCapacity() {
        return isUrgent(invite, system) ? Checks.PASS : directory.calls().admit(step(1));
    }

    private Optional<Refusal> hasMutualAid(String clause) {
        String explanation = system.map(
                        known -> "System " + known.name()
                                + " has no mutual aid with the gateway. Set its mutual-aid to standard to let it call these groups.")
                .or(() -> environment.partners().whyNotBelieved(invite))
                .orElse("The caller " + invite.assertedIdentities() + " at "
                        + invite.source().getHostAddress()
                        + " is no known system. Add its domain under systems, and that address to its accept-from.");
        return Checks.unless(
                system.filter(known -> known.mutualAid() != PartnerSystem.MutualAid.NONE)
                        .isPresent(),
                403,
                Warning.FOCUS_ASSIGNED,
                clause,
                explanation);
    }

    private Optional<Refusal> namesOurGroup() {
        return session.isPresent() ? Checks.PASS : Optional.of(Checks.unknownGroup(info.get(InfoField.REQUEST_URI)));
    }

    private Optional<Refusal> invitesMembersOurselves() {
        if (system.orElseThrow().mutualAid() != PartnerSystem.MutualAid.TRUSTED) {
            return Checks.PASS;
        }
        Group group = session.orElseThrow().group();
        List<McpttId> affiliated = Stream.concat(
                        group.affiliatedMembers().stream().map(Member::id),
                        session.orElseThrow().radiosPresent().stream())
                .distinct()
                .toList();
        return Optional.of(
                affiliated.isEmpty()
                        ? new Refusal(
                                403,
                                Warning.FOCUS_ASSIGNED,
                                step(5),
                                "Nobody is affiliated to the group, so there is no list to hand to the trusted system. Check the group's links and members.")
                        : new Refusal(
                                        403,
                                        null,
                                        step(5),
                                        "This is no fault: the trusted system is given the " + affiliated.size()
                                                + " affiliated members, and invites them itself.")
                                .with(new Part.RefusedUris(group.id(), affiliated)));
    }

    private McpttId temporaryGroup() {
        return info.get(InfoField.CALLING_GROUP)
                .or(() -> invite.assertedIdentities().stream().findFirst())
                .orElseThrow();
    }

    private Optional<GroupCall> call() {
        return session.flatMap(GroupSession::call);
    }

    private String step(int number) {
        return (joining ? "10.1.1.5.2.3" : "10.1.1.5.2.2") + " step " + number;
    }
}
