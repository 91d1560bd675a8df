package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Turn;
import org.crosspatch.core.time.Timer;

/**
 * One talker's hold on the floor: the taken states of machine G (TS 24.380 6.3.4), and for an overriding talker those
 * of machine D (6.3.6), whose T11 and T12 have the values of T1 and T2.
 *
 * <pre>
 * state           | speech     | Release  | T1 (silence) | T2 (too long)  | T3 (grace)
 * TAKEN           | restart T1 | DRAINING | DRAINING     | PENDING_REVOKE |
 * PENDING_REVOKE  | restart T1 | DRAINING | DRAINING     |                | OVER, cut off
 * DRAINING        |            |          |              |                |             OVER once played
 * </pre>
 */
final class Tenure {
    enum State {
        TAKEN,
        PENDING_REVOKE,
        /** Not in the standard: the others are told of the next state only after they have been sent the last word. */
        DRAINING,
        OVER
    }

    private final FloorContext context;
    private final Consumer<Tenure> whenOver;
    private final Timer t1;
    private final Timer t2;
    private final Timer t3;
    /** T20 while taken, T8 while a revoke is pending. */
    private final Timer repeats;

    private Claim claim;
    private boolean overriding;
    private State state = State.TAKEN;

    Tenure(FloorContext context, Claim claim, boolean overriding, Consumer<Tenure> whenOver) {
        this.context = context;
        this.claim = claim;
        this.overriding = overriding;
        this.whenOver = whenOver;
        this.t1 = new Timer(context.loop());
        this.t2 = new Timer(context.loop());
        this.t3 = new Timer(context.loop());
        this.repeats = new Timer(context.loop());
    }

    Claim claim() {
        return claim;
    }

    State state() {
        return state;
    }

    Turn turn() {
        return claim.turn(overriding, null);
    }

    boolean isTalking() {
        return state == State.TAKEN || state == State.PENDING_REVOKE;
    }

    /** Lets the talker be heard, without telling it. A radio's driver ends its over, so it needs no T1. */
    void begin() {
        context.seats().pardon(claim.participant());
        context.speech().hear(turn());
        if (claim.isRadio()) {
            startT2();
        } else {
            t1.start(context.timers().endOfSpeech(), this::onSilence);
        }
    }

    /** Sends Floor Granted; repeated on T20 if the talker has no timer of its own running for it. */
    void grant(boolean repeat) {
        sendGranted();
        if (repeat && !claim.isRadio()) {
            repeats.repeat(
                    context.timers().serverRepeat(), context.timers().attempts() - 1, this::sendGranted, () -> {});
        }
    }

    /** The talker asks again. True if it is now known by another name or urgency. */
    boolean onRequestAgain(Claim again) {
        boolean changed = !again.user().equals(claim.user()) || again.flagged() != claim.flagged();
        if (changed) {
            claim = again;
            context.speech().hear(turn());
        }
        sendGranted();
        return changed;
    }

    void onSpeech() {
        if (!isTalking()) {
            return;
        }
        t1.start(context.timers().endOfSpeech(), this::onSilence);
        if (state == State.TAKEN) {
            repeats.stop();
            startT2();
        }
    }

    void release() {
        if (isTalking()) {
            stopTimers();
            state = State.DRAINING;
            context.speech().drain(claim.participant(), this::end);
        }
    }

    void revoke(RejectCause cause) {
        if (state != State.TAKEN) {
            return;
        }
        state = State.PENDING_REVOKE;
        t2.stop();
        context.policy()
                .record(
                        GroupEvent.Kind.FLOOR_REVOKED,
                        claim.user() + " loses the floor: " + cause.explain(FloorMessage.Type.REVOKE) + ".");
        Runnable revoke = () -> context.seats().revoke(claim, cause);
        revoke.run();
        repeats.repeat(context.timers().serverRepeat(), Integer.MAX_VALUE, revoke, () -> {});
        t3.start(overriding ? Duration.ZERO : context.timers().revokeGrace(), () -> {
            context.speech().silence(claim.participant());
            end();
        });
    }

    /** The first talker has finished, so the overriding one is now the only one. */
    void promote() {
        overriding = false;
        if (isTalking()) {
            context.speech().hear(turn());
        }
    }

    /** Gives up the talker to another authority. */
    void abandon() {
        stopTimers();
        state = State.OVER;
    }

    /** Ends it now; speech that is still on its way plays out behind the floor's back. */
    void end() {
        if (state != State.OVER) {
            abandon();
            context.seats().excuse(claim.participant());
            whenOver.accept(this);
        }
    }

    private void onSilence() {
        context.policy()
                .record(GroupEvent.Kind.FLOOR_REVOKED, claim.user() + " loses the floor: no speech arrives from it.");
        release();
    }

    private void startT2() {
        if (!t2.isRunning()) {
            t2.start(context.timers().talkLimit(), () -> revoke(RejectCause.REVOKE_TOO_LONG));
        }
    }

    private void sendGranted() {
        Duration left = t2.isRunning() ? t2.remaining() : context.timers().talkLimit();
        FloorMessage granted = FloorMessage.of(FloorMessage.Type.GRANTED)
                .with(FloorField.DURATION_SECONDS, (int) Math.max(1, Math.min(left.toSeconds(), 0xFFFF)))
                .with(FloorField.PRIORITY, claim.priority())
                .with(FloorField.TALKER_SSRC, claim.ssrc());
        context.seats().reply(claim, overriding ? Announcements.dual(granted) : granted);
    }

    private void stopTimers() {
        List.of(t1, t2, t3, repeats).forEach(Timer::stop);
    }
}
