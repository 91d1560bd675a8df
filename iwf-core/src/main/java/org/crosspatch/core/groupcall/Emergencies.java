package org.crosspatch.core.groupcall;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.core.urgency.UrgencyState;
import org.jspecify.annotations.Nullable;

/**
 * Changes a group's emergency and imminent peril state, and tells everybody (TS 24.379 10.1.1.4.2 steps 14g and 15f to
 * 15l, 10.1.1.4.7). Each leg remembers what its peer knows, so one that connects late is put right like the others.
 */
public final class Emergencies {
    private final GroupSession session;
    private final Environment environment;
    private final Group group;
    private final UrgencyState state;
    private final UrgencyMessages notifier;
    private final Timer tng2;
    private List<Part.Location> location = List.of();
    private boolean declaredByServer;

    Emergencies(GroupSession session, Environment environment, Group group) {
        this.session = session;
        this.environment = environment;
        this.group = group;
        this.state = group.urgency();
        this.notifier = new UrgencyMessages(environment, group);
        this.tng2 = new Timer(environment.loop());
    }

    /** An authorised MESSAGE, or the technician, ends the emergency or imminent peril. */
    public void cancel(@Nullable McpttId user) {
        change(Urgency.NORMAL, user, null);
        session.call().ifPresent(GroupCall::review);
    }

    /** What a restart must not forget. What ends with a server's call is left out, as the restart ends that call. */
    public Optional<SavedState.Declared> saved() {
        return state.level() == Urgency.NORMAL || endsWithServer()
                ? Optional.empty()
                : Optional.of(new SavedState.Declared(group.id(), state.level(), state.declarers()));
    }

    /** Nobody is told again. The time limit starts anew, as the time that has passed is not known. */
    public void restore(SavedState.Declared saved) {
        if (saved.level().compareTo(state.level()) < 0) {
            return;
        }
        if (saved.level() != state.level()) {
            state.change(saved.level(), null);
        }
        saved.users().forEach(state::addDeclarer);
        environment.record(
                GroupEvent.Kind.PRIORITY_CHANGED,
                group.id(),
                words(saved.level()).toUpperCase(Locale.ROOT) + " still stands from before the gateway started.");
        if (state.isEmergency()) {
            startTng2();
        }
    }

    /** A group that has become part of a local temporary group takes its urgency there, where its calls now are. */
    public void passTo(GroupSession host) {
        if (host.equals(session) || state.level() == Urgency.NORMAL) {
            return;
        }
        Emergencies there = host.emergencies();
        if (state.level().compareTo(there.state.level()) > 0) {
            there.location = location;
            there.change(state.level(), state.changedBy().orElse(null), null);
            host.call().ifPresent(GroupCall::review);
        }
        state.change(Urgency.NORMAL, null);
        location = List.of();
        tng2.stop();
        session.save();
    }

    /** Radios need no authorisation: their own system gave them the button. */
    void onRadioEmergency(McpttId radio) {
        declare(Urgency.EMERGENCY, radio, null, List.of());
        session.call().ifPresent(GroupCall::review);
    }

    /** An admitted INVITE can raise the urgency, never lower it. */
    void onInvite(Leg leg, McpttId user, Content content) {
        raise(leg, user, content);
        if (leg.kind() == Speaker.Kind.CLIENT) {
            // A member that joins learns the call's urgency from the floor messages.
            leg.knows(state.level());
        }
    }

    void onReinvite(Leg leg, McpttId user, Content content) {
        McpttInfo info = content.info();
        if (state.isCancelledBy(info)) {
            leg.knows(Urgency.NORMAL);
            change(Urgency.NORMAL, user, leg);
        }
        McpttId subject = info.get(InfoField.ORIGINATED_BY).orElse(user);
        if (info.isFalse(InfoField.EMERGENCY) && info.isFalse(InfoField.ALERT) && state.hasAlert(subject)) {
            Member member = leg.peer().member();
            if (member == null || UrgencyChecks.mayCancelAlert(member, info)) {
                session.alerts().set(subject, false, null);
                notifier.tellMembers(
                        user,
                        McpttInfo.EMPTY.with(InfoField.ALERT, false).with(InfoField.ORIGINATED_BY, subject),
                        List.of(),
                        any -> true);
            } else {
                leg.informAfterAck(McpttInfo.EMPTY.with(InfoField.ALERT, true));
            }
        }
        raise(leg, user, content);
    }

    /** What the server declared ends with its part in the call; what was declared here stays, unless the group is the server's own. */
    void onServerGone() {
        if (endsWithServer()) {
            change(Urgency.NORMAL, null, null);
        }
    }

    void close() {
        tng2.stop();
    }

    /** The content of an INVITE with this body, with the indicators, priority and location that the group's state calls for. */
    Content describe(McpttInfo info, PartnerSystem system) {
        return Content.of(withIndicators(info, state.level(), state.level()))
                .plus(state.level() == Urgency.NORMAL ? null : state.level().resourcePriority(system))
                .plusAll(location);
    }

    /** 6.3.3.1.6 and 6.3.3.1.15: a re-INVITE on each leg whose peer does not know the urgency. */
    void tellLegs(GroupCall call) {
        for (Leg leg : call.allLegs()) {
            Urgency known = leg.knownUrgency();
            if (leg.isConnected() && known != state.level()) {
                leg.knows(state.level());
                McpttInfo info = McpttInfo.EMPTY
                        .with(InfoField.REQUEST_URI, leg.party())
                        .with(InfoField.CALLING_USER, state.changedBy().orElse(null))
                        .with(
                                InfoField.CALLING_GROUP,
                                leg.party().equals(group.id().uri())
                                        ? null
                                        : group.id().uri());
                Content content = Content.of(
                        withIndicators(info, state.level(), known),
                        state.level().resourcePriority(leg.peer().system()),
                        call.contact(leg.kind() != Speaker.Kind.SERVER));
                Runnable resume = isServer(leg) && state.level() != Urgency.NORMAL
                        ? call.floor().pauseUplink()
                        : () -> {};
                leg.reinvite(content.plusAll(location), response -> {
                    resume.run();
                    onAnswer(leg, known, response);
                });
            }
        }
    }

    private void onAnswer(Leg leg, Urgency before, Response response) {
        // 487 only says that the leg ended first.
        if (response.isSuccess() || response.status() == 487) {
            return;
        }
        environment.record(
                GroupEvent.Kind.PRIORITY_CHANGED,
                group.id(),
                leg.party() + " refuses the change of urgency with " + response.status()
                        + ". Check the caller's rights in that system.");
        if (leg.kind() == Speaker.Kind.SERVER && before.compareTo(state.level()) > 0) {
            // The server's emergency goes on, so ours does.
            leg.knows(before);
            change(before, null, leg);
            session.call().ifPresent(GroupCall::review);
        }
    }

    private void raise(Leg leg, McpttId user, Content content) {
        McpttInfo info = content.info();
        Urgency asked = Urgency.of(info);
        if (asked == Urgency.NORMAL) {
            return;
        }
        Member member = leg.peer().member();
        if (asked == Urgency.EMERGENCY && info.isTrue(InfoField.ALERT)) {
            if (member != null && !member.may(Member.Right.ALERT)) {
                leg.informAfterAck(
                        McpttInfo.EMPTY.with(InfoField.EMERGENCY, true).with(InfoField.ALERT, false));
            } else if (!state.hasAlert(user)) {
                session.alerts().set(user, true, null);
            }
        }
        boolean outranked = asked.compareTo(state.level()) < 0;
        if (outranked && member != null) {
            leg.informAfterAck(McpttInfo.EMPTY.with(InfoField.EMERGENCY, true).with(InfoField.IMMINENT_PERIL, false));
        }
        leg.knows(outranked && member != null ? state.level() : asked);
        declare(asked, user, leg, content.all(Part.Location.class));
    }

    private void declare(Urgency urgency, McpttId user, @Nullable Leg source, List<Part.Location> where) {
        if (urgency.compareTo(state.level()) > 0) {
            location = where;
            change(urgency, user, source);
        } else if (urgency == state.level() && state.addDeclarer(user)) {
            declaredByServer &= isServer(source);
            session.save();
            environment.record(
                    GroupEvent.Kind.PRIORITY_CHANGED, group.id(), user + " declares " + words(urgency) + " too.");
            McpttInfo indicators = McpttInfo.EMPTY
                    .with(indicatorOf(urgency), true)
                    .with(InfoField.ALERT, urgency == Urgency.EMERGENCY ? state.hasAlert(user) : null);
            notifier.tellMembers(user, indicators, where, member -> true);
            if (!isServer(source)) {
                // The server must learn of this user too, or it would not give it the floor ahead of others.
                session.call().flatMap(GroupCall::server).ifPresent(server -> server.knows(Urgency.NORMAL));
            }
        }
    }

    private void change(Urgency level, @Nullable McpttId user, @Nullable Leg source) {
        Urgency before = state.level();
        if (level == before) {
            return;
        }
        state.change(level, user);
        declaredByServer = isServer(source);
        location = level == Urgency.NORMAL ? List.of() : location;
        String by = user == null ? "" : " by " + user;
        environment.record(
                GroupEvent.Kind.PRIORITY_CHANGED,
                group.id(),
                level == Urgency.NORMAL
                        ? "End of " + words(before) + by + "."
                        : words(level).toUpperCase(Locale.ROOT) + " declared" + by + ".");
        if (level == Urgency.EMERGENCY) {
            startTng2();
        } else {
            tng2.stop();
        }
        session.save();
        session.onUrgencyChanged();
        McpttInfo indicators = withIndicators(McpttInfo.EMPTY, level, before);
        List<Part.Location> where = location;
        // In a task of its own, by when a call that is just starting has invited whom it will.
        environment
                .loop()
                .execute(() -> notifier.tellMembers(
                        user,
                        indicators,
                        where,
                        member -> session.call()
                                .filter(call -> call.includes(member))
                                .isEmpty()));
    }

    /** 6.3.3.1.16. The time limit is the controlling function's, so it waits while a server has that role. Nor does it cut a flagged radio short. */
    private void startTng2() {
        tng2.start(group.config().emergencyTimeLimit(), () -> {
            if (session.call().flatMap(GroupCall::server).isPresent() || session.hasEmergencyOver()) {
                startTng2();
            } else {
                cancel(null);
            }
        });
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

    private boolean endsWithServer() {
        return declaredByServer || !session.isHomedHere();
    }

    private static boolean isServer(@Nullable Leg leg) {
        return leg != null && leg.kind() == Speaker.Kind.SERVER;
    }

    private static InfoField<Boolean> indicatorOf(Urgency urgency) {
        return urgency == Urgency.EMERGENCY ? InfoField.EMERGENCY : InfoField.IMMINENT_PERIL;
    }

    private static String words(Urgency urgency) {
        return urgency == Urgency.EMERGENCY ? "emergency" : "imminent peril";
    }
}
