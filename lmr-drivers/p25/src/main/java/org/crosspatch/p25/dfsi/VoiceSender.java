package org.crosspatch.p25.dfsi;

import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
import org.crosspatch.toolkit.link.UnkeyRepeater;
import org.jspecify.annotations.Nullable;

/** The outgoing voice stream of one connection. */
final class VoiceSender implements OutboundCall.Layout {

    /** Five times what dvmhost takes to acknowledge a start. */
    private static final Duration ACKNOWLEDGE_LIMIT = Duration.ofSeconds(1);

    private final Settings settings;
    private final ChannelHost host;
    private final VoicePackets packets;
    private final UnkeyRepeater endRepeats;
    private final Timer acknowledgeDue;
    private Transmission.@Nullable Listener unacknowledged;

    private Consumer<String> failCurrent = reason -> {};

    VoiceSender(Settings settings, ChannelHost host, P25RtpSender rtp, BooleanSupplier peerIsTalking) {
        this.settings = settings;
        this.host = host;
        this.packets = new VoicePackets(rtp, settings.get(P25Settings.NAC));
        this.endRepeats = new UnkeyRepeater(
                host.loop(),
                Collections.nCopies(
                        settings.get(DfsiSettings.END_REPEATS) - 1, settings.get(DfsiSettings.END_INTERVAL)),
                peerIsTalking,
                packets::end);
        this.acknowledgeDue = new Timer(host.loop());
        endRepeats.linkUp();
    }

    /** Speech does not wait for the start to be acknowledged, which takes some stations 200 ms. */
    Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        failCurrent.accept("Another transmission took over the channel.");
        // A repeat of the last call's end would cut this one off.
        endRepeats.stop();
        packets.start();
        unacknowledged = listener;
        acknowledgeDue.start(ACKNOWLEDGE_LIMIT, this::reportUnacknowledged);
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
        // A short over is judged too, unless the answer may still be on its way.
        if (acknowledgeDue.isRunning() && acknowledgeDue.remaining().compareTo(ACKNOWLEDGE_LIMIT.dividedBy(2)) <= 0) {
            reportUnacknowledged();
        }
        acknowledgeDue.stop();
        unacknowledged = null;
        packets.end();
        endRepeats.repeat();
    }

    void acknowledgeStart() {
        packets.acknowledgeStart();
    }

    void startAcknowledged() {
        packets.stopRepeatingStart();
        Transmission.Listener waiting = unacknowledged;
        unacknowledged = null;
        if (waiting != null && !acknowledgeDue.isRunning()) {
            waiting.restored();
        }
        acknowledgeDue.stop();
    }

    /** Unkeys as the link closes. No timer will run again, so the repeats of the end go at once. */
    void close(String reason) {
        failCurrent.accept(reason);
        endRepeats.finish(settings.get(DfsiSettings.END_REPEATS) - 1);
    }

    private void reportUnacknowledged() {
        String peer = settings.get(DfsiSettings.ROLE) == DfsiSettings.Role.HOST ? "station" : "console";
        Objects.requireNonNull(unacknowledged)
                .impaired(
                        "The " + peer
                                + " did not acknowledge the start of the call, so it may not be getting the gateway's voice.",
                        "Check that UDP passes both ways between the two voice ports, and that payload-type matches the "
                                + peer + "'s.");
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
