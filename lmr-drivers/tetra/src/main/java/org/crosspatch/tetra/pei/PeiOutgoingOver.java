package org.crosspatch.tetra.pei;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.pei.at.CmeError;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.tetra.pei.at.RadioLine;
import org.crosspatch.tetra.pei.at.RadioLine.Grant;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.Pcm;

/**
 * An over from the gateway. It dials the group, or demands to transmit if there is a call already.
 *
 * <pre>
 * state     | granted | not granted | another talks | nobody talks | call released    | end
 * DIALLING  | KEYED   | RELEASING   | WAITING       |              | DONE             | RELEASING
 * DEMANDING | KEYED   | RELEASING   | WAITING       |              | DIALLING or DONE | RELEASING
 * WAITING   | KEYED   | RELEASING   |               | DEMANDING    | DIALLING or DONE | RELEASING
 * KEYED     |         | RELEASING   | RELEASING     | DONE         | DONE             | DRAINING
 * DRAINING  |         | RELEASING   | RELEASING     | DONE         | DONE             |
 * RELEASING | DONE once the radio has confirmed that it is unkeyed
 * </pre>
 */
final class PeiOutgoingOver implements Transmission {
    /** Less than the gateway itself waits, so that the technician is given the radio's reason. */
    static final Duration GRANT_LIMIT = Duration.ofSeconds(8);

    /** A call can be connected without an indication of who may talk; the PTT is then pressed in it. */
    private static final Duration GRANT_AFTER_CONNECT = Duration.ofSeconds(1);

    private static final int MAX_DIALS = 2;

    private enum State {
        DIALLING,
        DEMANDING,
        /** Somebody else got in first. The speech waits for them to finish. */
        WAITING,
        KEYED,
        /** The last speech is on its way to the radio. */
        DRAINING,
        RELEASING,
        DONE
    }

    private final PeiContext donor;
    private final Listener listener;
    private final Gain gain;
    private final Timer grantLimit;
    private final Timer pause;
    private State state = State.DIALLING;
    private boolean emergency;
    private int dials;
    /** Counts requests, so that the answer to one that has been overtaken is ignored. */
    private int requests;

    PeiOutgoingOver(PeiContext donor, Talker talker, Listener listener) {
        this.donor = donor;
        this.listener = listener;
        emergency = talker.emergency();
        gain = Gain.ofDecibels(donor.settings().get(PeiSettings.TX_GAIN));
        grantLimit = new Timer(donor.host().loop());
        pause = new Timer(donor.host().loop());
    }

    /** @param occupied whether somebody is talking in the group */
    void start(boolean occupied) {
        grantLimit.start(
                GRANT_LIMIT,
                () -> giveUp(
                        state == State.WAITING
                                ? "somebody else kept talking on the TETRA group."
                                : "the network did not let the radio transmit within " + GRANT_LIMIT.toSeconds()
                                        + " s."));
        if (occupied && !emergency) {
            state = State.WAITING;
        } else {
            request();
        }
    }

    /** Whether the radio may be transmitting for it. */
    boolean isKeyed() {
        return state == State.KEYED || state == State.DRAINING;
    }

    boolean isDone() {
        return state == State.DONE;
    }

    /** Whether a grant that came now would be used. */
    boolean takesGrant() {
        return isAsking() || isKeyed();
    }

    void onLine(RadioLine.OfCall line) {
        if (isKeyed()) {
            onLineWhileKeyed(line);
        } else if (isAsking()) {
            onLineWhileAsking(line);
        }
    }

    /** Ends it without a command to the radio, which is unkeyed already or out of reach. */
    void cut(String reason) {
        finish(state == State.RELEASING || state == State.DRAINING ? listener::ended : () -> fail(reason));
    }

    @Override
    public void speech(byte[] frame, int length) {
        if (state == State.KEYED && !pause.isRunning()) {
            donor.audio().send(gain.apply(Arrays.copyOf(Pcm.toSamples(frame, length), AudioLine.FRAME_SAMPLES)));
        }
    }

    @Override
    public void lost() {
        speech(new byte[0], 0);
    }

    @Override
    public void update(Talker talker) {
        if (talker.emergency() && !emergency) {
            emergency = true;
            if (state == State.WAITING) {
                request();
            } else if (isKeyed()) {
                showEmergency();
            }
        }
    }

    @Override
    public void end() {
        if (state == State.KEYED) {
            state = State.DRAINING;
            pause.stop();
            donor.audio().flush(() -> pause.start(donor.settings().get(PeiSettings.TX_TAIL), this::abort));
        } else if (isAsking()) {
            abort();
        }
    }

    @Override
    public void abort() {
        release(listener::ended);
    }

    private void onLineWhileAsking(RadioLine.OfCall line) {
        if (line instanceof Grant grant && !grant.interrupts() && grant.to() != Grant.To.ANOTHER) {
            onAnswer(grant.to());
        } else if (line instanceof Grant || line instanceof RadioLine.Incoming) {
            onOtherTalker();
        } else if (line instanceof RadioLine.Connected && state == State.DIALLING) {
            pause.start(GRANT_AFTER_CONNECT, this::request);
        } else if (line instanceof RadioLine.Ceased && state == State.WAITING) {
            request();
        } else if (line instanceof RadioLine.Released released) {
            if (state != State.DIALLING && dials < MAX_DIALS) {
                request();
            } else {
                if (Tetra.refusesGroup(released.cause())) {
                    donor.host()
                            .talkgroupDown(
                                    donor.talkgroup(),
                                    "The TETRA network refuses calls on talkgroup " + donor.talkgroup() + ": "
                                            + Tetra.explainDisconnect(released.cause()) + ".",
                                    "Ask its operator to allow the donor radio to call this talkgroup.");
                }
                cut("the network refused the call: " + Tetra.explainDisconnect(released.cause()) + ".");
            }
        }
    }

    /** An emergency does not wait for the other talker, but demands once over them. */
    private void onOtherTalker() {
        if (emergency && state == State.DIALLING) {
            request();
        } else {
            state = State.WAITING;
            pause.stop();
            requests++;
        }
    }

    private void onAnswer(Grant.To to) {
        pause.stop();
        if (to == Grant.To.NOBODY) {
            giveUp("the network did not let the radio transmit.");
        } else if (to == Grant.To.US) {
            state = State.KEYED;
            grantLimit.stop();
            donor.host().counter("overs_sent").increment();
            donor.host().talkgroupUp(donor.talkgroup());
            pause.start(donor.settings().get(PeiSettings.TX_DELAY), listener::ready);
            showEmergency();
        }
    }

    private void onLineWhileKeyed(RadioLine.OfCall line) {
        if (line instanceof RadioLine.Released released) {
            cut("the TETRA call ended: " + Tetra.explainDisconnect(released.cause()) + ".");
        } else if (line instanceof RadioLine.Ceased) {
            cut("the network ended the transmission, perhaps by its time-out.");
        } else if (line instanceof RadioLine.Paused) {
            interrupt("the network paused the call.");
        } else if (line instanceof RadioLine.Incoming
                || (line instanceof Grant grant && (grant.interrupts() || grant.to() != Grant.To.US))) {
            interrupt("a more urgent talker on the TETRA network interrupted it.");
        }
    }

    private void interrupt(String reason) {
        if (state == State.DRAINING) {
            abort();
        } else {
            giveUp(reason);
        }
    }

    /** A call's priority is fixed when it is dialled, so the radios in an ordinary one are told by a status. */
    private void showEmergency() {
        if (emergency && !donor.call().isEmergency()) {
            donor.alarm().raiseForOver();
        }
    }

    private void request() {
        pause.stop();
        requests++;
        donor.call().instance().ifPresentOrElse(this::demand, this::dial);
    }

    private void demand(int call) {
        state = State.DEMANDING;
        ask(Command.demand(call, emergency), () -> {}, error -> {
            if (dials == 0 && error.equals(CmeError.WRONG_STATE)) {
                // The call may have ended without our being told.
                donor.call().forget();
                request();
            } else {
                onRefused(error);
            }
        });
    }

    private void dial() {
        state = State.DIALLING;
        dials++;
        if (donor.call().isRadioElsewhere()) {
            donor.hangUp(CommandQueue.Answer.IGNORED);
        }
        donor.call().onDialling(emergency);
        int priority = emergency ? Tetra.EMERGENCY_PRIORITY : donor.settings().get(Tetra.PRIORITY);
        ask(
                Command.prepareGroupCall(priority),
                () -> ask(Command.dial(donor.talkgroup()), () -> {}, this::onRefused),
                this::onRefused);
    }

    private void ask(Command command, Runnable ifAccepted, Consumer<CmeError> ifRefused) {
        int request = requests;
        donor.commands()
                .sendIf(
                        () -> isAsking() && request == requests,
                        command,
                        refusal -> refusal.ifPresentOrElse(ifRefused, ifAccepted));
    }

    private void onRefused(CmeError error) {
        giveUp("the radio refuses to transmit: " + error.explain());
    }

    void giveUp(String reason) {
        release(() -> fail(reason));
    }

    private void release(Runnable report) {
        if (state == State.RELEASING || state == State.DONE) {
            return;
        }
        if (requests == 0 && !donor.call().mayBeKeyed()) {
            finish(report);
        } else {
            stop(State.RELEASING);
            donor.unkey(() -> finish(report));
        }
    }

    private void finish(Runnable report) {
        if (state != State.DONE) {
            stop(State.DONE);
            report.run();
        }
    }

    private void stop(State next) {
        state = next;
        grantLimit.stop();
        pause.stop();
        donor.audio().abort();
    }

    private void fail(String reason) {
        donor.host().counter("overs_cut").increment();
        listener.failed(reason);
    }

    private boolean isAsking() {
        return state == State.DIALLING || state == State.DEMANDING || state == State.WAITING;
    }
}
