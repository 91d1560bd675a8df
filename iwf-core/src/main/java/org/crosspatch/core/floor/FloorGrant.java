package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.TalkPermit;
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
final class FloorGrant {
    enum State {
        TAKEN,
        PENDING_REVOKE,
        /** Not in the standard: the others are told of the next state only after they have been sent the last word. */
        DRAINING,
        OVER
    }

    private final FloorContext context;
    private final Consumer<FloorGrant> whenOver;
    private final Timer t1;
    private final Timer t2;
    private final Timer t3;
    /** T20 while taken, T8 while a revoke is pending. */
    private final Timer repeats;

    private FloorRequest request;
    private boolean overriding;
    private State state = State.TAKEN;

    FloorGrant(FloorContext context, FloorRequest request, boolean overriding, Consumer<FloorGrant> whenOver) {
        this.context = context;
        this.request = request;
        this.overriding = overriding;
        this.whenOver = whenOver;
        this.t1 = new Timer(context.loop());
        this.t2 = new Timer(context.loop());
        this.t3 = new Timer(context.loop());
        this.repeats = new Timer(context.loop());
    }

    FloorRequest request() {
        return request;
    }

    State state() {
        return state;
    }

    TalkPermit permit() {
        return request.permit(overriding, null);
    }

    boolean isTalking() {
        return state == State.TAKEN || state == State.PENDING_REVOKE;
    }

    /** Lets the talker be heard, without telling it. A radio's driver ends its over, so it needs no T1. */
    void begin() {
        context.participants().stopRevoking(request.participant());
        context.speech().permit(permit());
        if (request.isRadio()) {
            startT2();
        } else {
            t1.start(context.timers().endOfSpeech(), this::onSilence);
        }
    }

    /** Sends Floor Granted; repeated on T20 if the talker has no timer of its own running for it. */
    void announce(boolean repeat) {
        sendGranted();
        if (repeat && !request.isRadio()) {
            repeats.repeat(
                    context.timers().serverRepeat(), context.timers().attempts() - 1, this::sendGranted, () -> {});
        }
    }

    /** The talker asks again. True if it is now known by another name or urgency. */
    boolean onRequestAgain(FloorRequest again) {
        boolean changed = !again.user().equals(request.user()) || again.emergency() != request.emergency();
        if (changed) {
            request = again;
            context.speech().permit(permit());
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
            context.speech().drain(request.participant(), this::end);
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
                        request.user() + " loses the floor: " + cause.explain(FloorMessage.Type.REVOKE) + ".");
        Runnable revoke = () -> context.participants().revoke(request, cause);
        revoke.run();
        repeats.repeat(context.timers().serverRepeat(), Integer.MAX_VALUE, revoke, () -> {});
        t3.start(overriding ? Duration.ZERO : context.timers().revokeGrace(), () -> {
            context.speech().revoke(request.participant());
            end();
        });
    }

    /** The first talker has finished, so the overriding one is now the only one. */
    void promote() {
        overriding = false;
        if (isTalking()) {
            context.speech().permit(permit());
        }
    }

    /** Gives up the talker to another authority. */
    void abandon() {
        stopTimers();
        state = State.OVER;
    }

    /** Ends it now; speech that is still on its way plays out while the floor moves on. */
    void end() {
        if (state != State.OVER) {
            abandon();
            context.participants().ignoreTrailingSpeech(request.participant());
            whenOver.accept(this);
        }
    }

    private void onSilence() {
        context.policy()
                .record(GroupEvent.Kind.FLOOR_REVOKED, request.user() + " loses the floor: no speech arrives from it.");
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
                .with(FloorField.PRIORITY, request.priority())
                .with(FloorField.TALKER_SSRC, request.ssrc());
        context.participants().reply(request, overriding ? Announcements.dual(granted) : granted);
    }

    private void stopTimers() {
        List.of(t1, t2, t3, repeats).forEach(Timer::stop);
    }
}
