package org.crosspatch.core.procedure;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupCall;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;

/** Picks the procedure for each request that arrives outside a dialog. */
public final class Procedures implements Signalling.Listener {
    private final Environment environment;
    private final Directory directory;
    private final Regroups regroups;
    private final Memberships memberships;

    public Procedures(Environment environment, Directory directory) {
        this.environment = environment;
        this.directory = directory;
        this.regroups = new Regroups(environment, directory);
        this.memberships = new Memberships(environment, directory, regroups);
    }

    @Override
    public void onInvite(Request invite, IncomingDialog dialog) {
        boolean fromServer = invite.content()
                .find(Part.PeerContact.class)
                .filter(Part.PeerContact::focus)
                .isPresent();
        Optional<Refusal> notCarried = SessionTypes.check(invite, fromServer, directory);
        if (notCarried.isPresent()) {
            environment.refuse(null, notCarried.get(), dialog::respond);
        } else if (!fromServer) {
            new MemberInvite(environment, directory, memberships, regroups, invite).answer(dialog);
        } else {
            RadioInvite.of(environment, directory, invite)
                    .ifPresentOrElse(
                            forRadio -> forRadio.answer(dialog),
                            () -> new ServerInvite(environment, directory, invite).answer(dialog));
        }
    }

    @Override
    public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
        switch (method) {
            case PUBLISH -> memberships.onPublish(request, respond);
            case OPTIONS -> authorise(request, respond);
            case MESSAGE ->
                request.content()
                        .find(Regroup.class)
                        .ifPresentOrElse(
                                regroup -> regroups.onMessage(request, regroup, respond),
                                () -> new UrgentMessage(environment, directory, memberships, request).answer(respond));
        }
    }

    @Override
    public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
        switch (event) {
            case PRESENCE -> memberships.onSubscribe(request, subscriber);
            case CONFERENCE -> subscribeToConference(request, subscriber);
        }
    }

    /** TS 24.379 10.1.1.5.4: may this member of ours start a call on the temporary group? */
    private void authorise(Request options, Consumer<Response> respond) {
        String clause = "10.1.1.5.4";
        McpttInfo info = options.content().info();
        Optional<Group> group = Stream.of(InfoField.REQUEST_URI, InfoField.ASSOCIATED_GROUP)
                .flatMap(field -> info.get(field).flatMap(directory::homed).stream())
                .findFirst()
                .map(GroupSession::group);
        Optional<McpttId> user = Checks.callingUser(options);
        Checks.firstRefusal(
                        () -> environment.partners().asserting(options).isPresent()
                                ? Checks.PASS
                                : Optional.of(Checks.untrusted(options, environment.partners())),
                        () -> Checks.unless(
                                environment
                                                .partners()
                                                .asserting(options)
                                                .orElseThrow()
                                                .mutualAid()
                                        != PartnerSystem.MutualAid.NONE,
                                403,
                                null,
                                clause,
                                "A system without mutual aid asks about a member's rights. Set its mutual-aid to standard to let it use these groups."),
                        () -> group.map(GroupChecks::usable)
                                .orElseGet(() -> Optional.of(Checks.unknownGroup(info.get(InfoField.REQUEST_URI)))),
                        () -> Checks.isMember(group.orElseThrow(), user.orElseThrow()),
                        () -> Checks.isAffiliated(
                                group.orElseThrow().isAffiliated(user.orElseThrow(), null), user.orElseThrow(), clause),
                        () -> Checks.mayInitiate(
                                group.orElseThrow().member(user.orElseThrow()).orElseThrow(), clause))
                .ifPresentOrElse(
                        refusal -> environment.refuse(group.map(Group::id).orElse(null), refusal, respond),
                        () -> respond.accept(Response.of(200, Warning.MAY_INITIATE_TEMPORARY)));
    }

    /** 10.1.3.4.1 and 10.1.3.5.1. A server names its group in either of two elements. */
    private void subscribeToConference(Request request, Subscriber subscriber) {
        String clause = "10.1.3.4.1";
        McpttInfo info = request.content().info();
        Optional<GroupSession> session = request.session() != null
                ? directory.ofCall(request.session())
                : info.get(InfoField.REQUEST_URI).flatMap(directory::homed).map(directory::hostOf);
        Optional<GroupCall> call = session.flatMap(GroupSession::call);
        Optional<McpttId> server = call.flatMap(found -> Stream.of(InfoField.CALLING_GROUP, InfoField.CALLING_USER)
                .flatMap(field -> info.get(field).stream())
                .filter(found::sharesWithServerOf)
                .findFirst());
        Optional<McpttId> identity = server.or(() -> Checks.callingUser(request));
        Checks.firstRefusal(
                        () -> identity.flatMap(id -> environment.partners().speakingFor(id, request))
                                        .isPresent()
                                ? Checks.PASS
                                : Optional.of(Checks.untrusted(request, environment.partners())),
                        () -> Checks.unless(
                                call.isPresent(),
                                404,
                                Warning.NO_SUCH_CALL,
                                clause,
                                identity.orElseThrow() + " asks who is in a call that is over. Nothing needs doing."),
                        () -> Checks.unless(
                                server.isPresent() || mayWatch(session.orElseThrow(), request),
                                403,
                                Warning.CONFERENCE_EVENTS_NOT_ALLOWED,
                                clause,
                                identity.orElseThrow()
                                        + " may not see who is in the call. Make it a member, and allow the group's conference events."),
                        () -> Checks.unless(
                                !call.orElseThrow().kind().isOneWay(),
                                480,
                                Warning.BROADCAST_CALL,
                                clause,
                                identity.orElseThrow()
                                        + " asks who is in a broadcast call, which has no list. Nothing needs doing."))
                .ifPresentOrElse(
                        refusal -> environment.refuse(
                                session.map(found -> found.group().id()).orElse(null), refusal, subscriber::refuse),
                        () -> call.orElseThrow().conference().add(identity.orElseThrow(), subscriber));
    }

    /** A system that names no user has checked the user itself, but must serve at least one member. */
    private boolean mayWatch(GroupSession session, Request request) {
        Group group = session.group();
        return group.document().conferenceEvents()
                && request.content()
                        .info()
                        .get(InfoField.CALLING_USER)
                        .map(user -> group.member(user).isPresent()
                                || session.call().orElseThrow().includes(user))
                        .orElseGet(() -> group.members().stream()
                                .anyMatch(member -> environment
                                        .partners()
                                        .serving(member.id())
                                        .filter(system -> system.accepts(request))
                                        .isPresent()));
    }
}
