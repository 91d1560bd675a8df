package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.bench.SpeechProbe;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.OutgoingOver;
import org.jspecify.annotations.Nullable;

/** One burst's turn on a transmitter. Every state in which it is keyed has a timer that leads out of it. */
final class TransmitterOver implements OutgoingOver {
    private static final Duration READY_LIMIT = Duration.ofSeconds(10);
    private static final Duration END_LIMIT = Duration.ofSeconds(5);
    private static final Duration ABORT_LIMIT = Duration.ofSeconds(2);
    private static final String DRIVER_FAILED = "the driver failed, as the log shows.";

    private enum State {
        /** Another burst has the transmitter. */
        WAITING,
        /** Until the driver says that it is ready. */
        KEYING,
        SENDING,
        /** The driver sends what it has buffered. */
        ENDING,
        /** The driver was told to unkey at once. */
        ABORTING,
        DONE
    }

    private final Transmitter transmitter;
    private final Loop loop;
    private final ChannelReports reports;
    private final TalkgroupId talkgroup;
    private final Listener listener;
    private final Timer answerTimer;
    private final Timer timeoutTimer;
    private State state = State.WAITING;
    private Talker talker;
    private @Nullable Transmission transmission;
    private SpeechProbe.@Nullable Feed probe;
    private boolean timedOut;

    TransmitterOver(
            Transmitter transmitter,
            Loop loop,
            ChannelReports reports,
            TalkgroupId talkgroup,
            Talker talker,
            Listener listener) {
        this.transmitter = transmitter;
        this.loop = loop;
        this.reports = reports;
        this.talkgroup = talkgroup;
        this.talker = talker;
        this.listener = listener;
        answerTimer = new Timer(loop);
        timeoutTimer = new Timer(loop);
    }

    TalkgroupId talkgroup() {
        return talkgroup;
    }

    boolean isEmergency() {
        return talker.emergency();
    }

    void key(RadioChannel driver, Duration timeout, SpeechProbe sent) {
        state = State.KEYING;
        reports.trace(talkgroup, CallTrace.RadioSignal.TRANSMITTER_ON);
        timeoutTimer.start(timeout, () -> timeOut(timeout));
        answerTimer.start(
                READY_LIMIT, () -> giveUp("the transmitter was not ready within " + READY_LIMIT.toSeconds() + " s."));
        boolean keyed = reports.runGuarded(() -> {
            Callbacks callbacks = new Callbacks(Coding.of(driver.codec()));
            probe = sent.open(driver.codec());
            transmission = Objects.requireNonNull(driver.transmit(talkgroup, talker, callbacks));
        });
        if (!keyed) {
            giveUp(DRIVER_FAILED);
        }
    }

    /** Unkeys without waiting for the driver to confirm, because its link or the channel is gone. */
    void cutOff(String reason) {
        if (state == State.DONE) {
            return;
        }
        if (state != State.ABORTING) {
            reports.notTransmitted(talkgroup, reason);
            tell(Transmission::abort);
        }
        finish();
    }

    @Override
    public void play(CodecFrame frame) {
        if (state != State.SENDING || transmission == null) {
            return;
        }
        try {
            if (frame.kind().hasBytes()) {
                transmission.speech(frame.bytes(), frame.length());
            } else {
                transmission.lost();
            }
            if (probe != null) {
                probe.accept(frame);
            }
        } catch (RuntimeException | Error e) {
            reports.driverFault(e);
            giveUp(DRIVER_FAILED);
        }
    }

    @Override
    public void update(Talker changed, int ssrc) {
        boolean hasChanged = !changed.equals(talker) && (state == State.KEYING || state == State.SENDING);
        talker = changed;
        if (hasChanged && !tell(driver -> driver.update(changed))) {
            giveUp(DRIVER_FAILED);
        }
    }

    @Override
    public void end() {
        if (state != State.SENDING) {
            return;
        }
        state = State.ENDING;
        answerTimer.start(
                END_LIMIT, () -> giveUp("the transmitter did not finish within " + END_LIMIT.toSeconds() + " s."));
        if (!tell(Transmission::end)) {
            giveUp(DRIVER_FAILED);
        }
    }

    @Override
    public void abort() {
        if (state == State.WAITING) {
            finish();
        } else if (state != State.ABORTING && state != State.DONE) {
            state = State.ABORTING;
            timeoutTimer.stop();
            answerTimer.start(tell(Transmission::abort) ? ABORT_LIMIT : Duration.ZERO, transmitter::stuck);
        }
    }

    private void timeOut(Duration timeout) {
        timedOut = true;
        reports.counter("transmit_timeouts").increment();
        reports.transmitterProblem(
                "The transmitter was on for " + timeout.toSeconds() + " s without a break, and was switched off.",
                "Look for a stuck microphone in the group. If such long overs are wanted, raise the channel's timeout.");
        giveUp("the transmit time-out ran out.");
    }

    /** Unkeys, and waits for the driver to confirm, as usual. */
    void stop(String reason) {
        if (state != State.ABORTING && state != State.DONE) {
            giveUp(reason);
        }
    }

    private void giveUp(String reason) {
        reports.notTransmitted(talkgroup, reason);
        abort();
    }

    /** False if the driver threw, or never handed over a transmission. */
    private boolean tell(Consumer<Transmission> command) {
        Transmission told = transmission;
        return told != null && reports.runGuarded(() -> command.accept(told));
    }

    private void finish() {
        if (state != State.DONE) {
            state = State.DONE;
            answerTimer.stop();
            timeoutTimer.stop();
            if (probe != null) {
                probe.close();
                reports.trace(talkgroup, CallTrace.RadioSignal.TRANSMITTER_OFF);
            }
            listener.done(timedOut);
            transmitter.finished(this);
        }
    }

    /** Each answer is handled as a task of its own, so that a driver is never called from inside itself. */
    private final class Callbacks implements Transmission.Listener {
        private final Coding coding;

        Callbacks(Coding coding) {
            this.coding = coding;
        }

        @Override
        public void ready() {
            loop.execute(() -> {
                if (state == State.KEYING) {
                    state = State.SENDING;
                    answerTimer.stop();
                    listener.ready(coding);
                }
            });
        }

        @Override
        public void ended() {
            loop.execute(() -> {
                if (state == State.ENDING) {
                    reports.clearTransmitterProblem();
                }
                finish();
            });
        }

        @Override
        public void failed(String reason) {
            loop.execute(() -> {
                if (state != State.ABORTING && state != State.DONE) {
                    reports.notTransmitted(talkgroup, reason);
                    listener.cut();
                }
                finish();
            });
        }
    }
}
