package org.crosspatch.p25.dfsi;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.OutboundCall;
import org.crosspatch.p25.voice.P25RtpSender;
import org.crosspatch.p25.voice.Superframes;
import org.crosspatch.p25.voice.VoiceFrame;

/** The outgoing voice stream of one connection. */
final class VoiceSender implements OutboundCall.Layout {

    private final Settings settings;
    private final ChannelHost host;
    private final VoicePackets packets;
    private final Timer endRepeats;

    private Consumer<String> failCurrent = reason -> {};

    VoiceSender(Settings settings, ChannelHost host, P25RtpSender rtp) {
        this.settings = settings;
        this.host = host;
        this.packets = new VoicePackets(rtp, settings.get(P25Settings.NAC));
        this.endRepeats = new Timer(host.loop());
    }

    /** Speech does not wait for the start to be acknowledged, which takes some stations 200 ms. */
    Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        failCurrent.accept("Another transmission took over the channel.");
        // A repeat of the last call's end would cut this one off.
        endRepeats.stop();
        packets.start();
        Transmission transmission = settings.get(DfsiSettings.MODE) == DfsiSettings.Mode.ANALOG
                ? analog(listener)
                : digital(talkgroup, talker, listener);
        listener.ready();
        return transmission;
    }

    @Override
    public void send(VoiceFrame frame, int superframe) {
        packets.voice(frame, superframe);
    }

    @Override
    public void unkey() {
        if (packets.stopRepeatingStart()) {
            host.counter("starts_unacknowledged").increment();
        }
        packets.end();
        int repeats = settings.get(DfsiSettings.END_REPEATS) - 1;
        endRepeats.repeat(settings.get(DfsiSettings.END_INTERVAL), repeats, packets::end, () -> {});
    }

    void acknowledgeStart() {
        packets.acknowledgeStart();
    }

    void startAcknowledged() {
        packets.stopRepeatingStart();
    }

    /** Unkeys as the link closes. No timer will run again, so the repeats of the end go at once. */
    void close(String reason) {
        failCurrent.accept(reason);
        if (endRepeats.isRunning()) {
            endRepeats.stop();
            IntStream.range(1, settings.get(DfsiSettings.END_REPEATS)).forEach(repeat -> packets.end());
        }
    }

    private Transmission digital(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        Superframes frames = new Superframes(talkgroup, talker, settings.get(P25Settings.UNIT_ID));
        for (int half = 0; half < 2; half++) {
            packets.headerHalf(half, frames.header().half(half));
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
                    packets.analog(samples);
                },
                this::unkey,
                listener);
        failCurrent = call::fail;
        return call;
    }
}
