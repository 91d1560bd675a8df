package org.crosspatch.core.procedure;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupCall;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.groupcall.UrgencyChecks;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;

/** A MESSAGE about an alert or an emergency, from a member or from the server that controls the group (TS 24.379 12.1). */
final class UrgentMessage {
    private final Environment environment;
    private final Directory directory;
    private final Memberships memberships;
    private final Request message;
    private final McpttInfo info;

    UrgentMessage(Environment environment, Directory directory, Memberships memberships, Request message) {
        this.environment = environment;
        this.directory = directory;
        this.memberships = memberships;
        this.message = message;
        this.info = message.content().info();
    }

    void answer(Consumer<Response> respond) {
        Optional<GroupSession> session = Stream.of(
                        InfoField.REQUEST_URI, InfoField.ASSOCIATED_GROUP, InfoField.CALLING_GROUP)
                .flatMap(field -> info.get(field).flatMap(directory::find).stream())
                .findFirst()
                .or(() -> info.get(InfoField.CALLING_GROUP)
                        .flatMap(temporary -> directory.partnersPartOf(temporary, info.get(InfoField.REQUEST_URI))));
        Optional<McpttId> user = Checks.callingUser(message);
        Optional<McpttId> server = session.flatMap(this::sendingServer);
        Optional<Refusal> refusal = Checks.firstRefusal(
                () -> server.or(() -> user)
                                .flatMap(sender -> environment.partners().speakingFor(sender, message))
                                .isPresent()
                        ? Checks.PASS
                        : Optional.of(Checks.untrusted(message, environment.partners())),
                () -> session.isPresent()
                        ? Checks.PASS
                        : Optional.of(Checks.unknownGroup(info.get(InfoField.REQUEST_URI))),
                () -> server.isPresent() ? Checks.PASS : checkMember(session.orElseThrow(), user.orElseThrow()));
        if (refusal.isPresent()) {
            environment.refuse(session.map(found -> found.group().id()).orElse(null), refusal.get(), respond);
            return;
        }
        respond.accept(Response.of(200));
        GroupSession host = directory.hostOf(session.orElseThrow());
        McpttId sender = user.or(() -> server).orElseThrow();
        if (server.isEmpty() && info.isTrue(InfoField.ALERT)) {
            memberships.affiliateImplicitly(session.orElseThrow(), sender, info);
        }
        if (info.get(InfoField.ALERT).isPresent() && server.isPresent()) {
            host.alerts().fromServer(new GroupId(server.get()), sender, message.content());
        } else if (info.get(InfoField.ALERT).isPresent()) {
            host.alerts().fromMember(sender, message.content());
        }
        Optional<GroupId> fromServer = server.map(GroupId::new);
        if (host.group().urgency().isCancelledBy(info)) {
            host.emergencies().cancel(new EmergencyReport.Ending(sender, "it was cancelled"), fromServer.orElse(null));
        }
        fromServer
                .filter(any -> Urgency.of(info) != Urgency.NORMAL)
                .ifPresent(from -> host.emergencies()
                        .onServerMessage(
                                from,
                                Urgency.of(info),
                                info.get(InfoField.CALLING_USER).orElse(null),
                                message.content().all(Part.Location.class)));
    }

    /** The group whose server sent it: a partner's own, the temporary group that ours is in, or a constituent of ours. */
    private Optional<McpttId> sendingServer(GroupSession session) {
        if (!session.isHomedHere()) {
            McpttId own = session.group().id().uri();
            return session.upstreamGroup()
                    .map(GroupId::uri)
                    .filter(id ->
                            id.domain().equals(own.domain()) || info.fields().containsValue(id))
                    .or(() -> Optional.of(own));
        }
        List<GroupId> related = Stream.of(
                        session.upstreamGroup().stream(),
                        session.call().flatMap(GroupCall::serverGroup).stream(),
                        session.group().remoteConstituents().stream())
                .flatMap(ids -> ids)
                .toList();
        return info.get(InfoField.CALLING_GROUP).filter(id -> related.contains(new GroupId(id)));
    }

    /** Feature tags are not demanded here: a missing header is no reason to drop an alert. */
    private Optional<Refusal> checkMember(GroupSession session, McpttId user) {
        Group group = session.group();
        boolean saysSomething = info.get(InfoField.ALERT).isPresent()
                || info.isFalse(InfoField.EMERGENCY)
                || info.isFalse(InfoField.IMMINENT_PERIL);
        return Checks.firstRefusal(
                () -> GroupChecks.usable(group),
                () -> Checks.isMember(group, user),
                () -> Checks.unless(
                        saysSomething,
                        403,
                        Warning.INVALID_COMBINATION,
                        "12.1.3",
                        "The MESSAGE is no alert, cancellation or regroup, which are all that the gateway carries. Send other messages through the MCPTT system."),
                () -> UrgencyChecks.alert(group.member(user).orElseThrow(), info),
                () -> UrgencyChecks.cancellation(
                        group.host(), group.member(user).orElseThrow(), info));
    }
}
