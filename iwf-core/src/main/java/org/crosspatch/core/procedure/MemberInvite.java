package org.crosspatch.core.procedure;

import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupCall;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.groupcall.UrgencyChecks;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;

/**
 * An INVITE without {@code isfocus} on a group of ours: TS 24.379 10.1.1.4.2, or 10.1.1.5.5 if the group is regrouped
 * and forwards its calls, or 10.1.1.4.5.1 if it is sent to a call's session identity.
 */
final class MemberInvite {
    private final Environment environment;
    private final Directory directory;
    private final Memberships memberships;
    private final Regroups regroups;
    private final Request invite;
    private final McpttInfo info;
    private final Optional<GroupSession> named;
    private final McpttId user;
    /** The constituent group whose non-controlling function calls its temporary group. */
    private final Optional<McpttId> constituent;

    private final Optional<PartnerSystem> system;

    MemberInvite(
            Environment environment, Directory directory, Memberships memberships, Regroups regroups, Request invite) {
        this.environment = environment;
        this.directory = directory;
        this.memberships = memberships;
        this.regroups = regroups;
        this.invite = invite;
        this.info = invite.content().info();
        this.named = invite.session() != null
                ? directory.ofCall(invite.session())
                : info.get(InfoField.REQUEST_URI).flatMap(directory::homed);
        this.user = Checks.callingUser(invite).orElse(new McpttId("sip:anonymous@anonymous.invalid"));
        this.constituent = info.get(InfoField.CALLING_GROUP).filter(this::isRemoteConstituent);
        this.system = environment.partners().speakingFor(constituent.orElse(user), invite);
    }

    void answer(IncomingDialog dialog) {
        Optional<Refusal> refusal = Checks.firstRefusal(
                this::hasCapacity, // step 1: 500
                () -> Checks.offersSpeechCodec(invite, system, step("2")), // 488
                () -> Checks.asksForMcptt(invite, step("3")), // 403
                () -> system.isPresent() ? Checks.PASS : Optional.of(Checks.untrusted(invite, environment.partners())),
                () -> UrgencyChecks.combination(info), // step 4: 403, warning 150
                this::namesOurGroup, // steps 5a and 6: 404, warning 113 or 163
                () -> GroupChecks.usable(named.orElseThrow().group())); // step 5a: warnings 113 to 115
        if (refusal.isPresent()) {
            refuse(refusal.get(), dialog);
        } else if (constituent.isPresent()) {
            checkRights()
                    .ifPresentOrElse(
                            reason -> refuse(reason, dialog),
                            () -> admit(dialog, Speaker.Kind.GROUP, constituent.get()));
        } else if (member().isEmpty()
                && info.get(InfoField.ASSOCIATED_GROUP)
                        .filter(this::isRemoteConstituent)
                        .isPresent()) {
            new RemoteAuthorisation(
                            environment,
                            group().id(),
                            new GroupId(info.get(InfoField.ASSOCIATED_GROUP).orElseThrow()),
                            user,
                            dialog)
                    .ask(); // step 5c
        } else {
            checkMember()
                    .ifPresentOrElse(reason -> refuse(reason, dialog), () -> admit(dialog, Speaker.Kind.CLIENT, user));
        }
    }

    private Optional<Refusal> checkMember() {
        return Checks.firstRefusal(
                () -> Checks.isMember(named.orElseThrow().group(), user), // step 5a: 403, warning 116
                this::suitsPreconfiguredGroup, // 10.1.1.5.5 step 4
                this::asksForRightSessionType, // step 5a: 404, warning 117 or 118
                this::isNotRejectedAsRegrouped, // step 5b: 403, warning 148
                this::checkRights);
    }

    private Optional<Refusal> suitsPreconfiguredGroup() {
        // One that lists nobody gives its rules and its key alone.
        return group().preconfigured()
                .flatMap(template -> GroupChecks.usable(template)
                        .or(() -> template.members().isEmpty() ? Checks.PASS : Checks.isMember(template, user)));
    }

    private Optional<Refusal> checkRights() {
        return Checks.firstRefusal(
                () -> UrgencyChecks.emergency(member().orElseThrow(), info), // step 10: 403
                () -> UrgencyChecks.imminentPeril(member().orElseThrow(), info), // step 11: 403
                () -> UrgencyChecks.resourcePriority(group(), invite.content(), system.orElseThrow()), // step 12: 403
                () -> session().call().map(this::checkJoin).orElseGet(this::checkStart)); // step 9
    }

    private Optional<Refusal> checkStart() {
        if (session().upstreamGroup().isPresent()) {
            return Checks.mayInitiate(member().orElseThrow(), "10.1.1.5.5 step 7");
        }
        return Checks.firstRefusal(
                () -> isAffiliated("14a"), // 403, warning 120
                () -> group().document().callKind().isOpenToJoin()
                        ? mayJoin()
                        : Checks.mayInitiate(member().orElseThrow(), step("14b"))); // 403, warning 119
    }

    private Optional<Refusal> checkJoin(GroupCall call) {
        return Checks.firstRefusal(
                () -> isAffiliated("15a"), // 403, warning 120
                this::mayJoin, // step 15b: 403, warning 121
                () -> Checks.unless(
                        hasRoom(call) || call.outrankedBy(rank()).isPresent(),
                        486,
                        Warning.TOO_MANY_PARTICIPANTS,
                        step("15d"),
                        "The call has its " + group().rules().maxParticipants()
                                + " participants, none of a lower priority. Raise the group's max-participants."));
    }

    private void admit(IncomingDialog dialog, Speaker.Kind kind, McpttId party) {
        GroupSession session = session();
        Content content = invite.content();
        AdmittedInvite caller = new AdmittedInvite(
                dialog,
                content,
                content.find(MediaDescription.class).orElseThrow(),
                system.orElseThrow(),
                kind,
                party,
                user,
                kind == Speaker.Kind.CLIENT ? member().orElseThrow() : null,
                false);
        if (kind == Speaker.Kind.CLIENT && earnsAffiliation()) { // steps 14c and 15e
            memberships.affiliateImplicitly(named.orElseThrow(), user, info);
        }
        Optional<GroupCall> call = session.call();
        Optional<GroupId> temporary = session.upstreamGroup();
        if (call.isPresent()) {
            Optional<McpttId> displaced = !hasRoom(call.get()) ? call.get().outrankedBy(rank()) : Optional.empty();
            boolean regrouped = named.orElseThrow().group().regroupedInto().isPresent();
            session.join(
                    caller,
                    Content.EMPTY
                            .plus(invite.session() == null ? Warning.SESSION_EXISTS : null)
                            .plus(regrouped ? Warning.REGROUPED : null));
            // Step 15d i, after the join, as the call might not survive the loss of a member before it.
            displaced
                    .filter(any -> call.get().includes(party))
                    .ifPresent(lowest ->
                            call.get().remove(lowest, "the call is full, and " + user + " has a higher priority"));
        } else if (temporary.isPresent()) {
            session.startForwarded(
                    caller, temporary.get(), () -> isAffiliated("14a").or(() -> GroupChecks.quorum(session)));
        } else {
            GroupChecks.quorum(session)
                    .ifPresentOrElse(
                            refusal -> refuse(refusal, dialog), () -> session.startControlling(caller)); // step 14g i
        }
    }

    /** Note 1 of step 1: an authorised emergency or imminent peril passes the limit. So does a join, which adds no call. */
    private Optional<Refusal> hasCapacity() {
        Urgency asked = Urgency.of(info);
        Member.Right right = asked == Urgency.EMERGENCY ? Member.Right.EMERGENCY : Member.Right.IMMINENT_PERIL;
        boolean urgent = asked != Urgency.NORMAL
                && system.isPresent()
                && named.isPresent()
                && member().filter(member -> member.may(right)).isPresent();
        boolean joins = named.map(directory::hostOf)
                .flatMap(GroupSession::call)
                .filter(GroupCall::isAdmitted)
                .isPresent();
        return urgent || joins ? Checks.PASS : directory.calls().admit(step("1"));
    }

    private Optional<Refusal> namesOurGroup() {
        if (named.filter(GroupSession::isHomedHere).isPresent()) {
            return Checks.PASS;
        }
        if (invite.session() != null) {
            return Optional.of(new Refusal(
                    404,
                    null,
                    "10.1.1.4.5.1",
                    "The call that the user wants to rejoin is over. It can start a new one."));
        }
        Optional<McpttId> asked = info.get(InfoField.REQUEST_URI);
        boolean meansRegroup = asked.filter(regroups::wasRemoved).isPresent()
                || info.get(InfoField.ASSOCIATED_GROUP).isPresent();
        return Optional.of(
                meansRegroup
                        ? new Refusal(
                                404,
                                Warning.NO_SUCH_GROUP,
                                step("6b"),
                                "The temporary group no longer exists. Have the user call its own group.")
                        : Checks.unknownGroup(asked));
    }

    private Optional<Refusal> asksForRightSessionType() {
        CallKind kind = named.orElseThrow().group().document().callKind();
        String asked = info.get(InfoField.SESSION_TYPE).orElse(kind.sessionType());
        return Checks.unless(
                asked.equalsIgnoreCase(kind.sessionType()),
                404,
                kind.wrongSessionType(),
                "6.3.5.2",
                "The caller asks for another kind of call than this " + kind.sessionType()
                        + " group has. Correct the group's type in the caller's system.");
    }

    private Optional<Refusal> isNotRejectedAsRegrouped() {
        Group group = named.orElseThrow().group();
        Optional<GroupId> temporary = group.regroupedInto()
                .filter(any ->
                        group.config().whenRegrouped() == GroupConfig.WhenRegrouped.REJECT && invite.session() == null);
        temporary.ifPresent(any -> regroups.remind(group, user)); // step 5b iii
        return temporary.map(id -> new Refusal(
                403,
                Warning.REGROUPED,
                step("5b"),
                "The group is part of " + id + ". Have the user call that one, or set when-regrouped to forward."));
    }

    private Optional<Refusal> isAffiliated(String step) {
        return Checks.isAffiliated(
                constituent.isPresent()
                        || earnsAffiliation()
                        || group().isAffiliated(
                                        user, info.get(InfoField.CLIENT_ID).orElse(null)),
                user,
                step(step));
    }

    /** By now a priority request is known to be authorised. Joining a chat group affiliates too. */
    private boolean earnsAffiliation() {
        return Urgency.of(info) != Urgency.NORMAL
                || group().document().callKind().isOpenToJoin();
    }

    private Optional<Refusal> mayJoin() {
        return Checks.unless(
                member().orElseThrow().may(Member.Right.JOIN),
                403,
                Warning.MAY_NOT_JOIN,
                step("15b"),
                user + " may not join calls in this group. If it should, add join to its may list.");
    }

    private boolean hasRoom(GroupCall call) {
        return !call.isFull() || call.includes(constituent.orElse(user));
    }

    /** In a full call, an emergency or imminent peril outranks every priority. */
    private int rank() {
        return Urgency.of(info) != Urgency.NORMAL
                ? Integer.MAX_VALUE
                : member().orElseThrow().priority();
    }

    private boolean isRemoteConstituent(McpttId id) {
        return named.filter(session -> session.group().remoteConstituents().contains(new GroupId(id)))
                .isPresent();
    }

    private GroupSession session() {
        return directory.hostOf(named.orElseThrow());
    }

    private Group group() {
        return session().group();
    }

    private Optional<Member> member() {
        Group group = named.orElseThrow().group();
        return constituent.isPresent()
                ? Optional.of(UrgencyChecks.behindConstituent(group, user, system.orElseThrow()))
                : group.member(user);
    }

    private void refuse(Refusal refusal, IncomingDialog dialog) {
        environment.refuse(named.map(session -> session.group().id()).orElse(null), refusal, dialog::respond);
    }

    private static String step(String number) {
        return "10.1.1.4.2 step " + number;
    }
}
