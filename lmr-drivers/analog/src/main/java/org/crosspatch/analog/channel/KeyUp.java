package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.analog.mdc.MdcBurst;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.toolkit.audio.AudioLine;
import org.jspecify.annotations.Nullable;

/** One key-up of the transmitter: keying tones, the transmit delay, bursts, speech, bursts, and the tail. */
final class KeyUp implements Transmission {
    /** What the key-ups of one channel share. */
    record Transmitter(
            AudioLine line,
            LineSender sender,
            MdcSendQueue bursts,
            AnalogReceiver receiver,
            Duration delay,
            Duration tail) {}

    private enum State {
        /** Another key-up has the transmitter. */
        WAITING,
        LEADING,
        SPEAKING,
        TRAILING,
        DONE
    }

    private final Transmitter transmitter;
    private final LineSender sender;
    private final MdcSendQueue bursts;
    private final Listener listener;
    private final Consumer<KeyUp> onDone;
    private State state = State.WAITING;
    private boolean speechOver;

    /** Absent if it keys only to send bursts. */
    private @Nullable Talker talker;

    KeyUp(Transmitter transmitter, @Nullable Talker talker, Listener listener, Consumer<KeyUp> onDone) {
        this.transmitter = transmitter;
        this.sender = transmitter.sender();
        this.bursts = transmitter.bursts();
        this.talker = talker;
        this.listener = listener;
        this.onDone = onDone;
        speechOver = talker == null;
    }

    void start() {
        state = State.LEADING;
        transmitter.receiver().transmitting(true);
        if (talker != null) {
            transmitter.line().announce(talker);
            if (talker.emergency()) {
                bursts.add(MdcPacket.emergency(bursts.unitOf(talker)));
            }
            bursts.add(MdcPacket.leadingId(bursts.unitOf(talker)));
        }
        int lead = sender.keyingFrames() + AudioFrame.count(transmitter.delay());
        sender.play(LineSender.silence(lead), () -> sendBursts(this::speak));
    }

    void fail(String reason) {
        if (cutShort()) {
            listener.failed(reason);
        }
    }

    @Override
    public void speech(byte[] frame, int length) {
        if (state == State.SPEAKING) {
            sender.speak(frame, length);
        }
    }

    @Override
    public void lost() {
        if (state == State.SPEAKING) {
            sender.speakSilence();
        }
    }

    @Override
    public void update(Talker changed) {
        Talker before = talker;
        talker = changed;
        if (before == null || (state != State.LEADING && state != State.SPEAKING)) {
            return;
        }
        if (changed.emergency() && !before.emergency()) {
            bursts.add(MdcPacket.emergency(bursts.unitOf(changed)));
        }
        if (!Objects.equals(changed.radio(), before.radio())) {
            transmitter.line().announce(changed);
            bursts.add(MdcPacket.trailingId(bursts.unitOf(changed)));
        }
    }

    @Override
    public void end() {
        speechOver = true;
        if (state == State.SPEAKING) {
            trail();
        }
    }

    @Override
    public void abort() {
        if (cutShort()) {
            listener.ended();
        }
    }

    private void speak() {
        if (speechOver) {
            trail();
        } else {
            state = State.SPEAKING;
            sender.awaitSpeech();
            listener.ready();
        }
    }

    private void trail() {
        state = State.TRAILING;
        sendBursts(() -> sender.play(
                LineSender.silence(AudioFrame.count(transmitter.tail())),
                () -> sender.finish(() -> {
                    done();
                    listener.ended();
                })));
    }

    private void sendBursts(Runnable then) {
        bursts.next()
                .ifPresentOrElse(
                        packet -> {
                            transmitter.receiver().sending(packet);
                            sender.play(AudioFrame.split(MdcBurst.sound(packet)), () -> {
                                bursts.sent(packet);
                                sendBursts(then);
                            });
                        },
                        then);
    }

    /** False if it had ended already. */
    private boolean cutShort() {
        if (state == State.DONE) {
            return false;
        }
        if (state != State.WAITING) {
            sender.abort();
            bursts.forgetIds();
        }
        done();
        return true;
    }

    private void done() {
        if (state != State.WAITING) {
            transmitter.receiver().transmitting(false);
        }
        state = State.DONE;
        onDone.accept(this);
    }
}
