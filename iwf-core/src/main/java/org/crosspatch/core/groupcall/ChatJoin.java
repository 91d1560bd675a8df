package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.partner.Backoff;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the radios in the call of a partner's chat group (TS 24.379 10.1.2). Its server invites nobody, so they would
 * otherwise hear nothing until one of them keyed up.
 */
final class ChatJoin {

    /** How often the server is asked whether it still has the call. Listeners send nothing that would show it. */
    private static final Duration CHECK_PERIOD = Duration.ofMinutes(1);

    private static final Duration ALARM_AFTER = Duration.ofSeconds(15);

    /** A call that ends sooner counts as a failure, so that a server which ends each at once is not called without pause. */
    private static final Duration SHORTEST_STAY = Duration.ofSeconds(10);

    private static final int QUICK_RETRIES = 5;

    private final GroupSession session;
    private final Environment environment;
    private final Runnable showCall;
    private final Timer nextReview;
    private final Timer check;
    private final Timer alarm;
    private final Timer hangTime;
    private Backoff backoff;
    private @Nullable GroupCall standing;
    private @Nullable Long joinedNanos;
    private int shortStays;
    private boolean alarmed;
    private boolean closed;

    /** @param showCall tells the channels whether there is a call */
    ChatJoin(GroupSession session, Environment environment, Runnable showCall) {
        this.session = session;
        this.environment = environment;
        this.showCall = showCall;
        this.nextReview = new Timer(environment.loop());
        this.check = new Timer(environment.loop());
        this.alarm = new Timer(environment.loop());
        this.hangTime = new Timer(environment.loop());
        this.backoff = new Backoff(environment.loop());
    }

    /** A regrouped group is not joined anew: a temporary group's call is prearranged, and would ring everybody. */
    boolean isWanted() {
        Group group = session.group();
        return !closed
                && group.document().chat()
                && session.calledGroup().equals(Optional.of(group.id()))
                && GroupChecks.usable(group).isEmpty();
    }

    /** Radios are shown a call only around speech and in an emergency, or a trunked system would hold a channel for good. */
    boolean isActive() {
        return hangTime.isRunning() || session.group().urgency().isEmergency();
    }

    /** Somebody has the floor, or the urgency has changed. */
    void onActivity() {
        if (isWanted()) {
            boolean begins = !hangTime.isRunning();
            hangTime.start(session.group().rules().hangTime(), this::onHangTime);
            if (begins) {
                showCall.run();
            }
        }
    }

    void reviewSoon() {
        if (isWanted() || standing != null || alarm.isRunning()) {
            nextReview.start(Duration.ZERO, this::review);
        }
    }

    void review() {
        if (!isWanted()) {
            leave();
            return;
        }
        standing = session.call().orElse(null);
        if (standing != null && standing.server().isPresent()) {
            onJoined();
        } else if (session.linkedTalkgroups().isEmpty()) {
            stopAlarm();
        } else {
            if (!alarm.isRunning()) {
                alarm.start(ALARM_AFTER, this::reviewAlarm);
            }
            if (standing == null) {
                joinWhenDue();
            }
        }
    }

    void onCallEnded(GroupCall ended) {
        if (isWanted()) {
            boolean stayed =
                    joinedNanos != null && environment.loop().nanoTime() - joinedNanos >= SHORTEST_STAY.toNanos();
            shortStays = stayed ? 0 : shortStays + 1;
            if (stayed) {
                backoff = new Backoff(environment.loop());
            } else {
                Loss why = ended.failure()
                        .map(GroupSession::lossOf)
                        .orElse(new Loss(
                                Loss.Cause.REFUSED,
                                "The call ends as soon as it is joined.",
                                "See in the call's record why it ended."));
                boolean passing = ended.failure().isEmpty() && shortStays <= QUICK_RETRIES;
                backoff.onFailure(
                        new PeerFailure(480, null, why, passing ? PeerFailure.Retry.SOON : PeerFailure.Retry.LATER));
            }
        }
        standing = null;
        joinedNanos = null;
        check.stop();
        reviewSoon();
    }

    /** It may have restarted, and forgotten the call. */
    void onSystemReturned() {
        if (standing != null) {
            standing.liveness().askServer();
        }
    }

    void close() {
        closed = true;
        standing = null;
        leave();
    }

    private void joinWhenDue() {
        Duration pause = backoff.remaining();
        if (!pause.isZero()) {
            nextReview.start(pause, this::review);
            return;
        }
        Identities identities = environment.config().identities();
        McpttId listener = system().map(PartnerSystem::affiliateAs)
                .or(() -> session.group().config().radios().stream().findFirst().map(identities::mcpttId))
                .orElse(identities.unknownRadio());
        session.startForRadio(new Origin(listener, null, null, Content.EMPTY));
    }

    private void onJoined() {
        stopAlarm();
        if (joinedNanos == null) {
            joinedNanos = environment.loop().nanoTime();
            // The first at random, so that thousands of groups do not all ask in one instant.
            check.start(
                    CHECK_PERIOD.minusMillis(environment.random().nextLong(CHECK_PERIOD.toMillis() / 2)),
                    this::checkServer);
        }
    }

    private void checkServer() {
        check.start(CHECK_PERIOD, this::checkServer);
        session.call().ifPresent(call -> call.liveness().askServer());
    }

    /** A call that has speech or an emergency to deliver goes on as an ordinary one. */
    private void leave() {
        GroupCall call = standing;
        standing = null;
        nextReview.stop();
        check.stop();
        hangTime.stop();
        stopAlarm();
        if (call != null
                && call.serverInvitation().redirectedTo().isEmpty()
                && session.speech().isIdle()
                && call.urgency() == Urgency.NORMAL) {
            call.release("the radios are to stay in the chat group no longer");
        } else if (call != null) {
            showCall.run();
        }
    }

    private void onHangTime() {
        if (session.speech().isIdle()) {
            showCall.run();
        } else {
            hangTime.start(session.group().rules().hangTime().plusSeconds(1), this::onHangTime);
        }
    }

    /** A system that does not answer has one alarm of its own. */
    private void reviewAlarm() {
        if (system().filter(system -> environment.supervisor().isUnreachable(system.name()))
                .isPresent()) {
            stopAlarm();
        } else {
            Optional<Loss> why = session.call()
                    .flatMap(call -> call.serverInvitation().absence())
                    .or(() -> backoff.failure().map(PeerFailure::loss));
            alarmed = true;
            environment
                    .monitor()
                    .raiseAlarm(
                            subject(),
                            ("The chat group is not joined, so radios do not hear its users. "
                                            + why.map(Loss::problem).orElse(""))
                                    .strip(),
                            (why.map(Loss::remedy).orElse("") + " The gateway keeps trying.").strip());
        }
        alarm.start(ALARM_AFTER, this::reviewAlarm);
    }

    private void stopAlarm() {
        alarm.stop();
        if (alarmed) {
            alarmed = false;
            environment.monitor().clearAlarm(subject());
        }
    }

    private Optional<PartnerSystem> system() {
        return environment.partners().ofDomain(session.group().id().domain());
    }

    private String subject() {
        return "chat group " + session.group().id();
    }
}
