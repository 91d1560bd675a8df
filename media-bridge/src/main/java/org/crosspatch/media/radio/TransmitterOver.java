package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.Severity;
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
    private final CompletableFuture<Optional<Loss>> done = new CompletableFuture<>();

    /** Why the radios do not get what is sent for now. */
    private @Nullable Loss impairment;

    private boolean failed;
    private boolean hasSent;
    private boolean hasMissed;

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

    /** The answer is why the driver has not confirmed that it unkeyed, if it has not. */
    CompletableFuture<Optional<Loss>> whenDone() {
        return done;
    }

    void key(RadioChannel driver, Duration timeout, SpeechProbe sent) {
        state = State.KEYING;
        reports.trace(talkgroup, CallTrace.RadioSignal.TRANSMITTER_ON);
        timeoutTimer.start(timeout, () -> timeOut(timeout));
        answerTimer.start(
                READY_LIMIT,
                () -> giveUp(reports.losses()
                        .failed("the transmitter was not ready within " + READY_LIMIT.toSeconds() + " s.")));
        boolean keyed = reports.runGuarded(() -> {
            Callbacks callbacks = new Callbacks(Coding.of(driver.codec()));
            probe = sent.open(driver.codec());
            transmission = Objects.requireNonNull(driver.transmit(talkgroup, talker, callbacks));
        });
        if (!keyed) {
            giveUp(reports.losses().driverFailed());
        }
    }

    /** Unkeys without waiting for the driver to confirm, because its link or the channel is gone. */
    void cutOff(Loss why) {
        if (state == State.DONE) {
            return;
        }
        if (state != State.ABORTING) {
            fail(why);
            tell(Transmission::abort);
        }
        done.complete(Optional.of(why));
        finish();
    }

    /** One that only sends what the driver has buffered is let finish, as that takes about as long as unkeying. */
    void preEmpt(Loss why) {
        if (state == State.KEYING || state == State.SENDING) {
            listener.cut();
            giveUp(why);
        }
    }

    /** Nothing more reaches the radios. The driver is not called, so it may be the caller. */
    void fail(Loss why) {
        if (!failed && state != State.ABORTING && state != State.DONE) {
            failed = true;
            countOnce();
            if (hasSent) {
                listener.interrupted(why);
            } else {
                listener.missed(why);
            }
        }
    }

    @Override
    public void play(CodecFrame frame) {
        if (state != State.SENDING || transmission == null) {
            return;
        }
        try {
            long failuresBefore = reports.sendFailures().count();
            if (frame.kind().hasBytes()) {
                transmission.speech(frame.bytes(), frame.length());
            } else {
                transmission.lost();
            }
            account(
                    frame,
                    reports.sendFailures().count() == failuresBefore
                            ? impairment
                            : reports.losses().unsent());
            if (probe != null) {
                probe.accept(frame);
            }
        } catch (RuntimeException | Error e) {
            reports.driverFault(e);
            giveUp(reports.losses().driverFailed());
        }
    }

    @Override
    public void update(Talker changed, int ssrc) {
        boolean hasChanged = !changed.equals(talker) && (state == State.KEYING || state == State.SENDING);
        boolean urgencyChanged = changed.emergency() != talker.emergency();
        talker = changed;
        if (hasChanged && !tell(driver -> driver.update(changed))) {
            giveUp(reports.losses().driverFailed());
        }
        if (urgencyChanged) {
            transmitter.keyNext();
        }
    }

    @Override
    public void end() {
        if (state != State.SENDING) {
            return;
        }
        state = State.ENDING;
        answerTimer.start(
                END_LIMIT,
                () -> giveUp(reports.losses()
                        .failed("the transmitter did not finish within " + END_LIMIT.toSeconds() + " s.")));
        if (!tell(Transmission::end)) {
            giveUp(reports.losses().driverFailed());
        }
    }

    @Override
    public void abort() {
        if (state == State.WAITING) {
            transmitter.busyWithAnother(talkgroup).ifPresent(listener::missed);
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
                Severity.MINOR,
                "The transmitter was on for " + timeout.toSeconds() + " s without a break, and was switched off.",
                ChannelLosses.TIME_OUT_REMEDY);
        giveUp(reports.losses().timedOut(timeout));
    }

    /** Unkeys, and waits for the driver to confirm, as usual. */
    void giveUp(Loss why) {
        fail(why);
        abort();
    }

    private void account(CodecFrame frame, @Nullable Loss trouble) {
        if (trouble != null) {
            countOnce();
            listener.missed(trouble);
        } else if (!failed) {
            hasSent = true;
            listener.sent(frame.fromMillis(), frame.toMillis());
        }
    }

    private void countOnce() {
        if (!hasMissed) {
            hasMissed = true;
            reports.countFailedTransmission();
        }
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
            done.complete(Optional.empty());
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
        public void impaired(String problem, String remedy) {
            impairment = new Loss(Loss.Cause.TRANSMITTER_FAILED, problem, remedy);
        }

        @Override
        public void restored() {
            impairment = null;
        }

        @Override
        public void ended() {
            if (state == State.KEYING || state == State.SENDING) {
                fail(reports.losses().failed("the driver ended it before the speech was over."));
            } else if (impairment != null) {
                fail(impairment);
            }
            loop.execute(() -> {
                if (state == State.ENDING) {
                    reports.clearTransmitterProblem();
                }
                finish();
            });
        }

        @Override
        public void failed(String reason) {
            fail(reports.losses().failed(reason));
            loop.execute(() -> {
                if (state != State.ABORTING && state != State.DONE) {
                    listener.cut();
                }
                finish();
            });
        }
    }
}
