package org.crosspatch.core.procedure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.groupcall.GroupCall;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;

/**
 * A server invites a radio, for which the gateway is the participating function (TS 29.379 10.1.1.3.2): to a partner's
 * group, or with trusted mutual aid to a temporary group. One leg serves all the radios of a group.
 */
final class RadioInvite {
    private static final String CLAUSE = "TS 29.379 10.1.1.3.2";

    private final Environment environment;
    private final Directory directory;
    private final Request invite;
    private final GroupSession session;
    private final McpttId calledGroup;
    private final Optional<PartnerSystem> system;

    private RadioInvite(Environment environment, Directory directory, Request invite, GroupSession session) {
        this.environment = environment;
        this.directory = directory;
        this.invite = invite;
        this.session = session;
        this.calledGroup = session.isHomedHere()
                ? invite.content()
                        .info()
                        .get(InfoField.CALLING_GROUP)
                        .orElse(session.group().id().uri())
                : session.upstreamGroup()
                        .map(GroupId::uri)
                        .filter(id -> invite.content().info().fields().containsValue(id))
                        .orElse(session.group().id().uri());
        this.system = session.isHomedHere()
                ? environment
                        .partners()
                        .asserting(invite)
                        .filter(known -> known.mutualAid() == PartnerSystem.MutualAid.TRUSTED)
                : environment.partners().speakingFor(calledGroup, invite);
    }

    /** The procedure, if this INVITE is for a radio. Some servers name the group where the user belongs. */
    static Optional<RadioInvite> of(Environment environment, Directory directory, Request invite) {
        McpttInfo info = invite.content().info();
        Optional<McpttId> called = info.get(InfoField.REQUEST_URI);
        if (called.flatMap(directory::homed).isPresent()) {
            return Optional.empty();
        }
        Optional<GroupSession> partners = Stream.of(
                        InfoField.REQUEST_URI, InfoField.ASSOCIATED_GROUP, InfoField.CALLING_GROUP)
                .flatMap(field -> info.get(field).flatMap(directory::find).stream())
                .filter(found -> !found.isHomedHere())
                .findFirst();
        return partners.or(() -> info.get(InfoField.CALLING_GROUP)
                        .flatMap(temporary -> directory.partnersPartOf(temporary, called)))
                .or(() -> called.flatMap(radio -> groupHandedOver(directory, info, radio)))
                .map(session -> new RadioInvite(environment, directory, invite, session));
    }

    /** The group whose list of members gave a trusted system this radio: the one named, or the only one that it listens to. */
    private static Optional<GroupSession> groupHandedOver(Directory directory, McpttInfo info, McpttId radio) {
        Optional<GroupSession> named = info.get(InfoField.ASSOCIATED_GROUP).flatMap(directory::homed);
        List<GroupSession> candidates = named.map(Stream::of)
                .orElseGet(() -> directory.all().stream())
                .filter(session ->
                        session.isHomedHere() && session.radiosPresent().contains(radio))
                .toList();
        List<GroupSession> regrouped = candidates.stream()
                .filter(session ->
                        session.group().regroupedInto().map(GroupId::uri).equals(info.get(InfoField.CALLING_GROUP)))
                .toList();
        return Stream.of(candidates, regrouped)
                .filter(list -> list.size() == 1)
                .findFirst()
                .map(list -> list.get(0));
    }

    void answer(IncomingDialog dialog) {
        if (system.isPresent() && isForFurtherRadio()) {
            // Not reported: it is the ordinary answer for all radios but the first.
            dialog.respond(Response.of(486));
            return;
        }
        Checks.firstRefusal(
                        this::hasCapacity,
                        () -> Checks.offersSpeechCodec(invite, system, CLAUSE),
                        () -> system.isPresent()
                                ? Checks.PASS
                                : Optional.of(Checks.untrusted(invite, environment.partners())),
                        () -> session.isHomedHere()
                                ? GroupChecks.usable(session.group())
                                        .or(() -> Checks.hasNoOtherServer(
                                                session, system.orElseThrow(), calledGroup, CLAUSE))
                                : Checks.PASS)
                .ifPresentOrElse(
                        refusal -> environment.refuse(session.group().id(), refusal, dialog::respond),
                        () -> session.acceptServer(
                                ServerInvite.caller(dialog, invite, system.orElseThrow(), calledGroup, true)));
    }

    private Optional<Refusal> hasCapacity() {
        return session.call().filter(GroupCall::isAdmitted).isPresent() || ServerInvite.isUrgent(invite, system)
                ? Checks.PASS
                : directory.calls().admit(CLAUSE);
    }

    /** Whether it belongs to the call that the radios are already in, or are starting, and not to a new one after a restart. */
    private boolean isForFurtherRadio() {
        McpttInfo info = invite.content().info();
        return session.call()
                .filter(call -> call.serverContent()
                        .map(first -> first.find(Part.PeerContact.class)
                                        .equals(invite.content().find(Part.PeerContact.class))
                                && !first.info().get(InfoField.REQUEST_URI).equals(info.get(InfoField.REQUEST_URI)))
                        .orElseGet(() -> info.get(InfoField.CALLING_USER)
                                .equals(Optional.of(call.origin().user()))))
                .isPresent();
    }
}
