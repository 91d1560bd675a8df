package org.crosspatch.p25.v24;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.OutboundCall;
import org.crosspatch.p25.voice.PacedTransmission;
import org.crosspatch.p25.voice.Superframes;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.toolkit.link.StandingFaults;
import org.crosspatch.toolkit.link.UnkeyRepeater;
import org.jspecify.annotations.Nullable;

/** What the gateway puts on the line. Voice fills nearly all of its 9600 bit/s, so signalling waits for the end of a call. */
final class RecordSender implements OutboundCall.Layout {
    private static final int MAX_WAITING_BLOCKS = 16;

    /** The line is taken to work again when it has dropped nothing for this long. */
    private static final Duration RECOVERY = Duration.ofMillis(300);

    private final Settings settings;
    private final ChannelHost host;
    private final RecordTransport transport;
    private final RecordLayout layout;
    private final Timer header;
    private final Timer dropping;
    private final UnkeyRepeater endRepeats;
    private final Set<Tsbk> waiting = new LinkedHashSet<>();
    private @Nullable Keyed keyed;

    private boolean rtRtDiffers;

    private record Keyed(OutboundCall call, PacedTransmission paced, StandingFaults faults) {}

    RecordSender(Settings settings, ChannelHost host, RecordTransport transport, BooleanSupplier peerIsTalking) {
        this.settings = settings;
        this.host = host;
        this.transport = transport;
        this.layout = new RecordLayout(settings.get(V24Settings.RT_RT));
        this.header = new Timer(host.loop());
        this.dropping = new Timer(host.loop());
        this.endRepeats = new UnkeyRepeater(host.loop(), List.of(), peerIsTalking, this::sendEnd);
    }

    /** The gateway holds speech while the start and the header cross the line, as it can win that time back. */
    Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        stop("Another transmission took over the channel.");
        Superframes frames = new Superframes(talkgroup, talker, settings.get(P25Settings.UNIT_ID));
        OutboundCall call = new OutboundCall(host, frames, this, listener);
        PacedTransmission paced = new PacedTransmission(host, call);
        StandingFaults faults = StandingFaults.of(listener);
        keyed = new Keyed(call, paced, faults);
        transport.send(layout.marker(true, true));
        transport.send(layout.header(frames.header(), 0));
        transport.send(layout.header(frames.header(), 1));
        header.start(settings.get(V24Settings.TX_DELAY), () -> {
            paced.playAfter(Duration.ZERO);
            if (rtRtDiffers) {
                faults.set(layout, rtRtProblem(), rtRtRemedy());
            }
            listener.ready();
        });
        return paced;
    }

    void signal(Tsbk block) {
        if (keyed == null) {
            transport.send(layout.marker(true, false));
            transport.send(layout.signalling(block));
            transport.send(layout.marker(false, false));
        } else if (waiting.size() < MAX_WAITING_BLOCKS) {
            waiting.add(block);
        }
    }

    void stop(String reason) {
        waiting.clear();
        if (keyed != null) {
            keyed.call().fail(reason);
        }
        endRepeats.stop();
    }

    void linkUp() {
        endRepeats.linkUp();
    }

    void unsent() {
        if (keyed != null) {
            StandingFaults faults = keyed.faults();
            faults.set(
                    transport,
                    "The link to the station is not taking all of the speech.",
                    "Check the adapter's cable and speed, or the network to the router.");
            dropping.start(RECOVERY, () -> faults.clear(transport));
        }
    }

    /** A station with the other setting ignores the gateway's calls silently, which is hard to find by ear. */
    void stationHasRtRt(boolean on) {
        boolean differed = rtRtDiffers;
        rtRtDiffers = on != layout.rtRt();
        if (rtRtDiffers && !differed) {
            host.notice(rtRtProblem() + " " + rtRtRemedy());
        }
    }

    private String rtRtProblem() {
        return "The station has RT/RT " + (layout.rtRt() ? "off" : "on")
                + ", so it may not transmit the gateway's calls.";
    }

    private String rtRtRemedy() {
        return "Set rt-rt: " + !layout.rtRt() + ".";
    }

    /** Twice, as a Quantar does. */
    private void sendEnd() {
        transport.send(layout.marker(false, true));
        transport.send(layout.marker(false, true));
    }

    @Override
    public void send(VoiceFrame frame, int superframe) {
        transport.send(layout.voice(frame));
    }

    @Override
    public void unkey() {
        Objects.requireNonNull(keyed).paced().discard();
        header.stop();
        dropping.stop();
        keyed = null;
        sendEnd();
        endRepeats.repeat();
        waiting.forEach(this::signal);
        waiting.clear();
    }
}
