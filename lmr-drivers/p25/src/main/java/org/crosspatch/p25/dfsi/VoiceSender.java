package org.crosspatch.p25.dfsi;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.OutboundCall;
import org.crosspatch.p25.voice.RtpSender;
import org.crosspatch.p25.voice.Superframes;
import org.crosspatch.p25.voice.VoiceFrame;

/** The outgoing voice stream of one connection. */
final class VoiceSender implements OutboundCall.Layout {
    private static final int NAC_SHIFT = 4;

    private final Settings settings;
    private final ChannelHost host;
    private final RtpSender rtp;
    private final Block.Start start;
    private final Timer endRepeats;
    private boolean awaitingAcknowledge;
    private Consumer<String> failCurrent = reason -> {};

    VoiceSender(Settings settings, ChannelHost host, RtpSender rtp) {
        this.settings = settings;
        this.host = host;
        this.rtp = rtp;
        this.start = new Block.Start(settings.get(P25Settings.NAC) << NAC_SHIFT);
        this.endRepeats = new Timer(host.loop());
    }

    /** Speech does not wait for the start to be acknowledged, which takes some stations 200 ms. */
    Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        failCurrent.accept("Another transmission took over the channel.");
        // A repeat of the last call's end would cut this one off.
        endRepeats.stop();
        send(List.of(start), 0);
        awaitingAcknowledge = true;
        Transmission transmission = settings.get(DfsiSettings.MODE) == DfsiSettings.Mode.ANALOG
                ? analog(listener)
                : digital(talkgroup, talker, listener);
        listener.ready();
        return transmission;
    }

    @Override
    public void send(VoiceFrame frame, int superframe) {
        sendInCall(new Block.Voice(frame, superframe), Codec.IMBE.frameSamples());
    }

    @Override
    public void unkey() {
        if (awaitingAcknowledge) {
            awaitingAcknowledge = false;
            host.counter("starts_unacknowledged").increment();
        }
        sendEnd();
        int repeats = settings.get(DfsiSettings.END_REPEATS) - 1;
        endRepeats.repeat(settings.get(DfsiSettings.END_INTERVAL), repeats, this::sendEnd, () -> {});
    }

    void acknowledgeStart() {
        send(List.of(new Block.StartAcknowledge()), 0);
    }

    void startAcknowledged() {
        awaitingAcknowledge = false;
    }

    /** Unkeys for good. There is no later in which to repeat the end, so the repeats go at once. */
    void close(String reason) {
        failCurrent.accept(reason);
        if (endRepeats.isRunning()) {
            endRepeats.stop();
            IntStream.range(1, settings.get(DfsiSettings.END_REPEATS)).forEach(repeat -> sendEnd());
        }
    }

    private Transmission digital(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        Superframes frames = new Superframes(talkgroup, talker, settings.get(P25Settings.UNIT_ID));
        for (int half = 0; half < 2; half++) {
            sendInCall(
                    new Block.HeaderHalf(half, ByteBuffer.wrap(frames.header().half(half))), 0);
        }
        OutboundCall call = new OutboundCall(host, frames, this, listener);
        failCurrent = call::fail;
        return call;
    }

    private Transmission analog(Transmission.Listener listener) {
        Counter framesSent = host.counter("frames_sent");
        AnalogTransmission call = new AnalogTransmission(
                samples -> {
                    framesSent.increment();
                    sendInCall(new Block.Analog(samples), Codec.PCMU.frameSamples());
                },
                this::unkey,
                listener);
        failCurrent = call::fail;
        return call;
    }

    private void sendInCall(Block block, int samples) {
        send(awaitingAcknowledge ? List.of(block, start) : List.of(block), samples);
    }

    private void sendEnd() {
        send(List.of(new Block.End()), 0);
    }

    private void send(List<Block> blocks, int samples) {
        rtp.send(samples, packet -> VoicePayload.write(blocks, packet));
    }
}
