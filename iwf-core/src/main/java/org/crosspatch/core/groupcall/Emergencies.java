package org.crosspatch.core.groupcall;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.EmergencyReport.Ending;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.core.urgency.UrgencyState;
import org.jspecify.annotations.Nullable;

/**
 * Changes a group's emergency and imminent peril state (TS 24.379 10.1.1.4.2 steps 14g and 15f to 15l, 10.1.1.4.7).
 * {@link UrgencyReinvites} tells those in the call, and {@link EmergencyNotices} everybody else.
 */
public final class Emergencies {
    /** Who brought the present level about, which decides what ends it. */
    private enum Declared {
        HERE,
        IN_SERVERS_CALL,
        BY_SERVERS_MESSAGE
    }

    /** One declaration, and where it came from. */
    private record Declaration(
            Urgency level,
            @Nullable McpttId user,
            Declared how,
            @Nullable Recipient source,
            @Nullable Talkgroup radio,
            List<Part.Location> location) {}

    private final GroupSession session;
    private final Environment environment;
    private final Group group;
    private final UrgencyState state;
    private final Timer tng2;
    private Declared declared = Declared.HERE;
    private @Nullable McpttId lastDeclarer;

    Emergencies(GroupSession session, Environment environment, Group group) {
        this.session = session;
        this.environment = environment;
        this.group = group;
        this.state = group.urgency();
        this.tng2 = new Timer(environment.loop());
    }

    /** A MESSAGE, the technician or the time limit ends the emergency or imminent peril. */
    public void cancel(Ending ending, @Nullable GroupId fromServer) {
        end(ending, fromServer == null ? null : session.recipients().server(fromServer));
        if (fromServer != null) {
            session.call()
                    .flatMap(GroupCall::server)
                    .filter(leg -> leg.party().equals(fromServer.uri()))
                    .ifPresent(leg -> leg.knows(Urgency.NORMAL));
        }
        session.call().ifPresent(GroupCall::review);
    }

    /** A server tells those who are not in its call (6.3.3.1.11). */
    public void onServerMessage(GroupId server, Urgency level, @Nullable McpttId user, List<Part.Location> location) {
        boolean controls = !group.remoteConstituents().contains(server);
        declare(new Declaration(
                level,
                user,
                controls ? Declared.BY_SERVERS_MESSAGE : Declared.HERE,
                session.recipients().server(server),
                null,
                location));
        session.call().ifPresent(GroupCall::review);
    }

    /** What a restart must not forget. What ends with a server's call is left out, as the restart ends that call. */
    public Optional<SavedState.Declared> saved() {
        boolean endsWithCall = declared == Declared.IN_SERVERS_CALL
                || (declared == Declared.HERE
                        && !session.isHomedHere()
                        && records()
                                .noneMatch(record -> record.outstanding()
                                        .anyMatch(entry -> entry.getKey().kind() == Recipient.Kind.SERVER)));
        return state.level() == Urgency.NORMAL || endsWithCall
                ? Optional.empty()
                : Optional.of(new SavedState.Declared(group.id(), state.level(), state.declarers()));
    }

    /** The time limit starts anew, as the time that has passed is not known. */
    public void restore(SavedState.Declared saved, List<SavedState.Untold> untold) {
        if (saved.level().compareTo(state.level()) < 0) {
            return;
        }
        if (saved.level() != state.level()) {
            endRecords(new Ending(null, "an emergency took its place"), null, null);
            state.change(saved.level(), null);
        }
        saved.users().forEach(state::addDeclarer);
        List<@Nullable McpttId> users =
                saved.users().isEmpty() ? Collections.singletonList(null) : new ArrayList<>(saved.users());
        for (McpttId user : users) {
            session.notices().restore(kind(), user, news(user), untold).carriedByCall = true;
        }
        boolean fromPartner =
                !session.isHomedHere() && saved.users().stream().noneMatch(user -> environment.isOurs(user.domain()));
        declared = fromPartner ? Declared.BY_SERVERS_MESSAGE : Declared.HERE;
        environment.record(
                GroupEvent.Kind.PRIORITY_CHANGED,
                group.id(),
                words(saved.level()).toUpperCase(Locale.ROOT) + " still stands from before the gateway started.");
        reviewTng2();
    }

    /** A group that has become part of a local temporary group takes its urgency there, where its calls now are. */
    public void passTo(GroupSession host) {
        if (host.equals(session) || state.level() == Urgency.NORMAL) {
            return;
        }
        for (EmergencyRecord record : records().toList()) {
            host.emergencies()
                    .declare(new Declaration(
                            state.level(), record.user, Declared.HERE, null, record.radio, record.location));
        }
        host.call().ifPresent(GroupCall::review);
        endRecords(new Ending(null, "it goes on in " + host.group().id()), null, null);
        state.change(Urgency.NORMAL, null);
        reviewTng2();
        session.save();
    }

    /** Radios need no authorisation: their own system gave them the button. */
    void onRadioEmergency(McpttId radio, Talkgroup talkgroup) {
        declare(new Declaration(
                Urgency.EMERGENCY,
                radio,
                Declared.HERE,
                Recipient.of(talkgroup),
                talkgroup,
                environment.positions().locationOf(radio)));
        session.call().ifPresent(call -> call.retryNow(true));
    }

    /** An admitted INVITE can raise the urgency, never lower it. It does so even if no leg can be had for it. */
    void onInvite(@Nullable Leg leg, AdmittedInvite invite) {
        if (leg == null) {
            boolean fromServer = invite.kind() == Speaker.Kind.SERVER;
            session.alerts().inRefusedCall(invite);
            declare(new Declaration(
                    invite.urgency(),
                    invite.user(),
                    fromServer ? Declared.BY_SERVERS_MESSAGE : Declared.HERE,
                    fromServer ? session.recipients().server(new GroupId(invite.party())) : null,
                    null,
                    invite.content().all(Part.Location.class)));
            return;
        }
        raise(leg, invite.user(), invite.content());
        if (leg.kind() == Speaker.Kind.CLIENT) {
            // A member that joins learns the call's urgency from the floor messages.
            leg.knows(state.level());
        }
    }

    void onReinvite(Leg leg, McpttId user, Content content) {
        McpttInfo info = content.info();
        if (state.isCancelledBy(info)) {
            leg.knows(Urgency.NORMAL);
            end(new Ending(user, "it was cancelled"), leg.recipient());
        }
        McpttId subject = info.get(InfoField.ORIGINATED_BY).orElse(user);
        if (info.isFalse(InfoField.EMERGENCY) && info.isFalse(InfoField.ALERT) && state.hasAlert(subject)) {
            if (UrgencyChecks.rightsOf(group, leg, user)
                    .map(member -> UrgencyChecks.mayCancelAlert(member, info))
                    .orElse(true)) {
                session.alerts().cancel(subject, user).source = leg.recipient();
            } else {
                leg.informAfterAck(McpttInfo.EMPTY.with(InfoField.ALERT, true));
            }
        }
        raise(leg, user, content);
    }

    /** What the server declared in its call ends with its part in it. So does all else in a partner's group, if its server ended the call. */
    void onServerGone(boolean hungUp) {
        if (declared == Declared.IN_SERVERS_CALL || (declared == Declared.HERE && hungUp && !session.isHomedHere())) {
            end(
                    new Ending(null, hungUp ? "its server ended the call" : "the call with its server was lost"),
                    session.upstreamGroup().map(session.recipients()::server).orElse(null));
        }
    }

    /** The server's emergency goes on, so ours does. */
    void onCancellationRefused(Leg server, Urgency level) {
        declare(new Declaration(level, lastDeclarer, Declared.IN_SERVERS_CALL, server.recipient(), null, List.of()));
    }

    boolean isDeclaredByServer() {
        return state.level() != Urgency.NORMAL && declared != Declared.HERE;
    }

    /** The user in whose name a server is told of the urgency. */
    Optional<McpttId> localDeclarer() {
        return state.changedBy().filter(user -> state.level() != Urgency.NORMAL && declared == Declared.HERE);
    }

    void close() {
        tng2.stop();
    }

    /** The content of an INVITE with this body, with the indicators, priority and location that the group's state calls for. */
    Content describeToMember(McpttInfo info, Recipient to, PartnerSystem system) {
        return describe(
                info.with(
                        InfoField.CALLING_USER,
                        userFor(to, info.get(InfoField.CALLING_USER).orElse(null))),
                system);
    }

    /** A server is not told its own emergency back, in the name of whoever happens to call. */
    Content describeToServer(McpttInfo info, PartnerSystem system) {
        return isDeclaredByServer() ? Content.of(info, state.level().resourcePriority(system)) : describe(info, system);
    }

    /** The content of a re-INVITE to a peer that knows another urgency. */
    Content describeChange(Leg leg, Urgency known) {
        McpttId latest = state.changedBy().orElse(null);
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.REQUEST_URI, leg.party())
                .with(
                        InfoField.CALLING_USER,
                        leg.kind() == Speaker.Kind.CLIENT ? userFor(leg.recipient(), latest) : latest)
                .with(
                        InfoField.CALLING_GROUP,
                        session.isHomedHere() ? group.id().uri() : null);
        return Content.of(
                        withIndicators(info, state.level(), known),
                        state.level().resourcePriority(leg.peer().system()))
                .plusAll(locationOf(info));
    }

    private Content describe(McpttInfo info, PartnerSystem system) {
        return state.level() == Urgency.NORMAL
                ? Content.of(info)
                : Content.of(
                                withIndicators(info, state.level(), state.level()),
                                state.level().resourcePriority(system))
                        .plusAll(locationOf(info));
    }

    /** Whom an INVITE to a member names. Only the call tells it of the first to declare; each later one is told by MESSAGE. */
    private @Nullable McpttId userFor(Recipient to, @Nullable McpttId caller) {
        boolean callerDeclared = caller != null && state.declaredBy(caller) != Urgency.NORMAL;
        return records()
                .findFirst()
                .filter(first -> first.user != null && !first.user.uri().equals(to.name()))
                .filter(first -> !callerDeclared || !first.told.contains(to))
                .map(first -> first.user)
                .orElse(caller);
    }

    private void raise(Leg leg, McpttId user, Content content) {
        McpttInfo info = content.info();
        boolean fromServer = leg.kind() == Speaker.Kind.SERVER;
        Urgency asked = Urgency.of(content, leg.peer().system(), fromServer);
        Member member = leg.peer().member();
        List<Part.Location> where = content.all(Part.Location.class);
        EmergencyRecord alert = session.alerts().inCall(leg, user, content).orElse(null);
        if (asked == Urgency.NORMAL) {
            return;
        }
        boolean outranked = asked.compareTo(state.level()) < 0;
        if (outranked && member != null) {
            leg.informAfterAck(McpttInfo.EMPTY.with(InfoField.EMERGENCY, true).with(InfoField.IMMINENT_PERIL, false));
        }
        leg.knows(outranked && member != null ? state.level() : asked);
        // A priority alone says that the group is in that state, and not who brought it about if that is known.
        if (Urgency.of(info) == asked || asked != state.level()) {
            Optional<EmergencyRecord> record = declare(new Declaration(
                    asked, user, fromServer ? Declared.IN_SERVERS_CALL : Declared.HERE, leg.recipient(), null, where));
            if (alert != null) {
                alert.carrier = record.orElse(null);
            }
        }
    }

    /** Returns the record that it begins, if it is news. */
    private Optional<EmergencyRecord> declare(Declaration declaration) {
        Urgency level = declaration.level();
        McpttId user = declaration.user();
        boolean raises = level.compareTo(state.level()) > 0;
        if (raises) {
            endRecords(new Ending(user, "an emergency took its place"), null, null);
            state.change(level, user);
            declared = declaration.how();
            environment.record(
                    GroupEvent.Kind.PRIORITY_CHANGED,
                    group.id(),
                    words(level).toUpperCase(Locale.ROOT) + " declared" + by(user) + ".");
        } else if (level != Urgency.NORMAL && level == state.level() && user != null && state.addDeclarer(user)) {
            environment.record(
                    GroupEvent.Kind.PRIORITY_CHANGED, group.id(), user + " declares " + words(level) + " too.");
            if (declaration.how() == Declared.HERE) {
                declared = Declared.HERE;
                // The server must learn of this user too, or it would not give it the floor ahead of others.
                session.call().flatMap(GroupCall::server).ifPresent(server -> server.knows(Urgency.NORMAL));
            }
        } else {
            return Optional.empty();
        }
        lastDeclarer = user;
        EmergencyRecord record = session.notices().raise(kind(), user, news(user));
        record.source = declaration.source();
        record.radio = declaration.radio();
        record.location = declaration.location();
        record.carriedByCall = raises;
        if (raises) {
            onLevelChanged();
        } else {
            session.save();
        }
        return Optional.of(record);
    }

    private void end(Ending ending, @Nullable Recipient source) {
        Urgency before = state.level();
        if (before == Urgency.NORMAL) {
            return;
        }
        endRecords(ending, McpttInfo.EMPTY.with(indicatorOf(before), false), source);
        state.change(Urgency.NORMAL, ending.by());
        declared = Declared.HERE;
        environment.record(
                GroupEvent.Kind.PRIORITY_CHANGED, group.id(), "End of " + words(before) + by(ending.by()) + ".");
        onLevelChanged();
    }

    /** The group has one state, so its end is told once, under the first of its records. */
    private void endRecords(Ending ending, @Nullable McpttInfo news, @Nullable Recipient source) {
        List<EmergencyRecord> records = records().toList();
        for (EmergencyRecord record : records) {
            EmergencyRecord first = records.get(0);
            first.tried.addAll(record.tried);
            session.notices().end(record.kind, record.user, ending, record.equals(first) ? news : null);
            record.carriedByCall = true;
            record.source = source;
        }
    }

    private void onLevelChanged() {
        reviewTng2();
        session.save();
        session.onUrgencyChanged();
    }

    /** 6.3.3.1.16. The time limit is the controlling function's, so it waits while a server has that role. Nor does it cut a flagged radio short. */
    private void reviewTng2() {
        // An imminent peril has no such limit, but nothing else would end one whose server's last MESSAGE is lost.
        if (!state.isEmergency() && !(state.level() != Urgency.NORMAL && declared == Declared.BY_SERVERS_MESSAGE)) {
            tng2.stop();
            return;
        }
        tng2.start(group.config().emergencyTimeLimit(), () -> {
            if (session.call().flatMap(GroupCall::server).isPresent() || session.hasEmergencyOver()) {
                reviewTng2();
            } else {
                cancel(new Ending(null, "its time limit ran out"), null);
            }
        });
    }

    private Stream<EmergencyRecord> records() {
        return session.notices().standing().filter(record -> record.kind != Kind.ALERT);
    }

    /** Where the user is that a body names. */
    private List<Part.Location> locationOf(McpttInfo info) {
        return session.notices()
                .find(kind(), info.get(InfoField.CALLING_USER).orElse(null))
                .map(record -> record.location)
                .orElse(List.of());
    }

    private Kind kind() {
        return state.isEmergency() ? Kind.EMERGENCY : Kind.IMMINENT_PERIL;
    }

    private McpttInfo news(@Nullable McpttId user) {
        return McpttInfo.EMPTY
                .with(indicatorOf(state.level()), true)
                .with(
                        InfoField.ALERT,
                        state.isEmergency() ? Boolean.valueOf(user != null && state.hasAlert(user)) : null);
    }

    private McpttInfo withIndicators(McpttInfo info, Urgency level, Urgency before) {
        return switch (level) {
            case EMERGENCY ->
                info.with(InfoField.EMERGENCY, true)
                        .with(
                                InfoField.ALERT,
                                info.get(InfoField.CALLING_USER)
                                        .or(state::changedBy)
                                        .filter(state::hasAlert)
                                        .isPresent());
            case IMMINENT_PERIL -> info.with(InfoField.IMMINENT_PERIL, true);
            case NORMAL -> before == Urgency.NORMAL ? info : info.with(indicatorOf(before), false);
        };
    }

    private static InfoField<Boolean> indicatorOf(Urgency urgency) {
        return urgency == Urgency.EMERGENCY ? InfoField.EMERGENCY : InfoField.IMMINENT_PERIL;
    }

    private static String words(Urgency urgency) {
        return urgency == Urgency.EMERGENCY ? "emergency" : "imminent peril";
    }

    private static String by(@Nullable McpttId user) {
        return user == null ? "" : " by " + user;
    }
}
