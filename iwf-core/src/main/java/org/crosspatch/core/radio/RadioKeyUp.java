package org.crosspatch.core.radio;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.CallFloor;
import org.crosspatch.core.floor.FloorParticipant;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One key-up of a radio, as a floor participant (TS 24.380 6.2.4). The radio talks whether it has the floor or not, so
 * its speech is held until the grant, and the floor is released only when all of it has been played.
 *
 * <pre>
 * state      | Granted | Deny    | queued | Revoke  | Idle       | Taken   | radio let go
 * WAITING    | TALKING |         |        |         | REQUESTING |         | waits out the hold time
 * REQUESTING | TALKING | WAITING | QUEUED |         |            |         | waits out the hold time
 * QUEUED     | TALKING | WAITING |        |         | REQUESTING |         | waits out the hold time
 * TALKING    |         | WAITING |        | WAITING | REQUESTING | WAITING | RELEASING, once played
 * RELEASING  |         |         |        |         | DONE       | DONE    |
 * </pre>
 *
 * A radio that can be told to stop is DONE wherever another would be WAITING.
 */
public final class RadioKeyUp implements FloorParticipant, Burst.Watcher {
    private enum State {
        WAITING,
        REQUESTING,
        QUEUED,
        TALKING,
        RELEASING,
        DONE
    }

    /** What an over tells its group. */
    public interface Owner {
        /** The talker became known, or its emergency flag changed. */
        void onTalkerChanged(RadioKeyUp over);

        void onDone(RadioKeyUp over);
    }

    private static final int HIGHEST_PRIORITY = 255;
    /** A radio that reaches the talk limit this often in one over has a stuck microphone. */
    private static final int MAX_TURNS = 4;

    private static final Loss TOLD_TO_STOP =
            new Loss(Loss.Cause.FLOOR_CONTROL, "The radio was denied the floor or lost it, and was told so.", "");
    private static final Loss CUT_OFF = new Loss(
            Loss.Cause.NO_FLOOR,
            "The floor was taken from the radio, which could not be told.",
            "If it talks this long on purpose, raise the talk limit. Otherwise look for a stuck microphone.");
    private static final Loss NO_FLOOR = new Loss(
            Loss.Cause.NO_FLOOR,
            "The radio did not get the floor within the hold time.",
            "See in the call's record who had the floor, or why the call was slow to start.");

    private final Environment environment;
    private final CallId call;
    private final GroupConfig.Patch patch;
    private final FloorFeedback feedback;
    private final SpeechRouter speech;
    private final Owner owner;
    private final int ssrc;
    /** T101 while requesting, T100 while releasing, and the pause before asking again while waiting. */
    private final Timer repeats;
    /** Runs while all speech that has not been played is younger than the hold time. */
    private final Timer fresh;

    private Talker talker;
    private State state = State.WAITING;
    private boolean keyed = true;
    private int fullTurns;
    private @Nullable CallFloor floor;

    public RadioKeyUp(
            Environment environment,
            CallId call,
            GroupConfig.Patch patch,
            Talker talker,
            FloorFeedback feedback,
            SpeechRouter speech,
            Owner owner) {
        this.environment = environment;
        this.call = call;
        this.patch = patch;
        this.talker = talker;
        this.feedback = feedback;
        this.speech = speech;
        this.owner = owner;
        this.ssrc = environment.random().nextInt(1, Integer.MAX_VALUE);
        this.repeats = new Timer(environment.loop());
        this.fresh = new Timer(environment.loop());
    }

    public void hold(Burst burst) {
        startHolding();
        speech.add(this, burst, false, this);
        speech.name(this, user());
    }

    /** The call in whose record it stands. */
    public CallId call() {
        return call;
    }

    public Talkgroup talkgroup() {
        return patch.talkgroup();
    }

    @Override
    public Optional<Radio> radio() {
        return Optional.of(new Radio(talkgroup(), talker));
    }

    public Talker talker() {
        return talker;
    }

    public McpttId user() {
        return environment.config().identities().mcpttId(talkgroup(), talker.radio());
    }

    /** Asks a call's floor; it has had none, or its last call has ended. */
    public void enter(CallFloor callFloor) {
        if (floor == null && state == State.WAITING) {
            floor = callFloor;
            callFloor.join(this, null);
            request();
        }
    }

    /** Its call has ended. What it has yet to say is held for the next one. */
    public void onCallEnded() {
        floor = null;
        if (state == State.RELEASING || (state == State.TALKING && !speech.holds(this))) {
            finish();
        } else if (state != State.DONE) {
            stopTalking();
            repeats.stop();
            state = State.WAITING;
        }
    }

    /** No call can be had. The radio's own system must not be kept waiting for one. */
    public void onNoCall(Loss why) {
        speech.explainHold(this, why);
        feedback.granted();
    }

    public void abandon(Loss why) {
        if (state != State.DONE) {
            speech.explainHold(this, why);
            speech.revoke(this);
            finish();
        }
    }

    @Override
    public Kind kind() {
        return Kind.RADIO;
    }

    @Override
    public Recipient recipient() {
        return Recipient.of(talkgroup());
    }

    @Override
    public Outlet outlet() {
        return environment.media().outlet(patch.talkgroup());
    }

    @Override
    public Profile profile() {
        boolean told = feedback.canStopTalker();
        return new Profile(user(), ssrc, !told, HIGHEST_PRIORITY, false, Member.UNKNOWN_TYPE, told || !keyed);
    }

    @Override
    public void onTalker(Talker changed) {
        // A flag that was seen once stays for the whole over, whatever later link control says.
        Talker named = changed.radio() != null ? changed : talker;
        Talker merged = new Talker(
                named.radio(),
                changed.alias(),
                changed.emergency() || talker.emergency(),
                changed.priority(),
                named.homeNetwork());
        if (merged.equals(talker) || state == State.DONE) {
            return;
        }
        talker = merged;
        speech.name(this, user());
        owner.onTalkerChanged(this);
        if (state == State.TALKING) {
            sendRequest();
        } else if (state != State.RELEASING && floor != null) {
            request();
        }
    }

    @Override
    public void onEnded() {
        keyed = false;
        if (state == State.TALKING) {
            releaseWhenPlayed();
        } else if (!fresh.isRunning()) {
            giveUp();
        }
    }

    @Override
    public void deliver(FloorMessage message) {
        if (state == State.DONE) {
            return;
        }
        boolean dual = message.indicator().has(FloorIndicator.DUAL_FLOOR);
        switch (message.type()) {
            case GRANTED -> onGranted();
            case DENY -> onDenied();
            case QUEUE_POSITION_INFO -> onQueued(message);
            case REVOKE -> onRevoked(message.get(FloorField.REJECT_CAUSE).orElse(RejectCause.REVOKE_PRE_EMPTED));
            case IDLE, TAKEN -> {
                if (!dual || state == State.RELEASING) {
                    onFloorChanged(message.type() == FloorMessage.Type.IDLE);
                }
            }
            case REQUEST, RELEASE, QUEUE_POSITION_REQUEST, ACK -> {}
        }
    }

    private void onGranted() {
        if (state == State.TALKING || state == State.RELEASING) {
            return;
        }
        repeats.stop();
        fresh.stop();
        state = State.TALKING;
        feedback.granted();
        if (!keyed) {
            later(this::releaseWhenPlayed);
        }
    }

    private void onDenied() {
        if (state == State.RELEASING) {
            return;
        }
        if (feedback.canStopTalker()) {
            feedback.denied();
            speech.explainHold(this, TOLD_TO_STOP);
            stopAndFinish();
        } else {
            await();
        }
    }

    private void onQueued(FloorMessage info) {
        if (state != State.REQUESTING) {
            return;
        }
        if (info.get(FloorField.QUEUE_INFO)
                .filter(place -> place.position() == QueueInfo.NOT_QUEUED)
                .isEmpty()) {
            state = State.QUEUED;
            feedback.queued();
            // Asking again now and then costs nothing, and finds out if the server has forgotten the request.
            repeats.start(retryPause(), this::request);
        }
    }

    private void onRevoked(RejectCause cause) {
        if (state != State.TALKING) {
            if (state == State.WAITING) {
                send(FloorMessage.of(FloorMessage.Type.RELEASE));
            }
            return;
        }
        feedback.revoked();
        boolean mayResume = cause.code() == RejectCause.REVOKE_PRE_EMPTED.code()
                || talker.emergency()
                || (cause.code() == RejectCause.REVOKE_TOO_LONG.code() && ++fullTurns < MAX_TURNS);
        if (mayResume && !feedback.canStopTalker()) {
            await();
            send(FloorMessage.of(FloorMessage.Type.RELEASE));
        } else {
            speech.explainHold(this, feedback.canStopTalker() ? TOLD_TO_STOP : CUT_OFF);
            speech.revoke(this);
            release();
        }
    }

    private void onFloorChanged(boolean idle) {
        if (state == State.RELEASING) {
            stopAndFinish();
        } else if (state == State.TALKING && feedback.canStopTalker() && !idle) {
            feedback.revoked();
            speech.explainHold(this, TOLD_TO_STOP);
            stopAndFinish();
        } else if (state == State.TALKING && !idle) {
            await();
        } else if (idle && state != State.REQUESTING) {
            stopTalking();
            request();
        }
    }

    private void request() {
        state = State.REQUESTING;
        FloorTimers timers = environment.config().floorTimers();
        sendRequest();
        repeats.repeat(timers.requestRepeat(), timers.attempts() - 1, this::sendRequest, () -> {
            state = State.WAITING;
            repeats.start(timers.serverRepeat(), this::request);
        });
    }

    /** Waits for Floor Idle, and asks again after a pause in case that is lost. */
    private void await() {
        stopTalking();
        state = State.WAITING;
        repeats.start(retryPause(), this::request);
    }

    private Duration retryPause() {
        return environment.config().floorTimers().serverRepeat().multipliedBy(2);
    }

    private void stopTalking() {
        if (state == State.TALKING) {
            speech.revoke(this);
            startHolding();
        }
    }

    private void startHolding() {
        fresh.start(environment.config().holdTime(), () -> {
            if (!keyed) {
                giveUp();
            } else if (floor != null) {
                speech.explainHold(this, NO_FLOOR);
            }
        });
    }

    private void giveUp() {
        if (state != State.RELEASING) {
            abandon(NO_FLOOR);
        }
    }

    private void releaseWhenPlayed() {
        if (state == State.TALKING) {
            speech.whenPlayed(this, () -> {
                if (state == State.TALKING) {
                    release();
                }
            });
        }
    }

    private void release() {
        state = State.RELEASING;
        FloorTimers timers = environment.config().floorTimers();
        Runnable sendRelease = () -> send(FloorMessage.of(FloorMessage.Type.RELEASE));
        sendRelease.run();
        repeats.repeat(timers.requestRepeat(), timers.attempts() - 1, sendRelease, this::finish);
    }

    private void stopAndFinish() {
        stopTalking();
        finish();
    }

    private void finish() {
        state = State.DONE;
        repeats.stop();
        fresh.stop();
        CallFloor last = floor;
        floor = null;
        later(() -> {
            if (last != null) {
                last.leave(this);
            }
            speech.forget(this);
        });
        owner.onDone(this);
    }

    private void sendRequest() {
        int priority = talker.emergency() ? HIGHEST_PRIORITY : Math.max(patch.priority(), talker.priority());
        send(FloorMessage.of(FloorMessage.Type.REQUEST)
                .with(FloorField.PRIORITY, priority)
                .with(FloorField.INDICATOR, talker.emergency() ? FloorIndicator.EMERGENCY : FloorIndicator.NORMAL));
    }

    private void send(FloorMessage message) {
        CallFloor to = floor;
        if (to != null) {
            later(() -> to.onMessage(this, message));
        }
    }

    /** An over answers in a task of its own, as a client on the network would, so that no authority is re-entered. */
    private void later(Runnable task) {
        environment.loop().execute(task);
    }
}
