package org.crosspatch.p25.v24;

import java.io.IOException;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.ConventionalReceiver;
import org.crosspatch.p25.voice.RefusedTransmission;

/** Calls and alarms over the V.24 line, whatever carries it. The records are the same in both directions. */
public final class V24Channel implements RadioChannel, RecordTransport.Events {
    private final ChannelHost host;
    private final boolean rtRt;
    private final RecordTransport transport;
    private final ConventionalReceiver receiver;
    private final RecordSender sender;
    private final V24Alarms alarms;
    private boolean up;
    private boolean mismatchReported;

    public V24Channel(Settings settings, ChannelHost host, RecordTransport.Opener opener) throws IOException {
        this.host = host;
        this.rtRt = settings.get(V24Settings.RT_RT);
        this.transport = opener.open(this);
        this.receiver = new ConventionalReceiver(host, settings.get(P25Settings.RECEIVE_TIMEOUT));
        this.sender = new RecordSender(settings, host, transport);
        this.alarms = new V24Alarms(settings, host, sender::signal);
    }

    @Override
    public Codec codec() {
        return Codec.IMBE;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        return up
                ? sender.transmit(talkgroup, talker, listener)
                : RefusedTransmission.because("The V.24 link is down.", listener);
    }

    @Override
    public void close() {
        stop("The channel was closed.");
        transport.close();
    }

    @Override
    public void up() {
        up = true;
        // The end of the last call may have been lost with the link.
        sender.sendEnd();
        host.counter("connections").increment();
        host.linkUp();
    }

    @Override
    public void down(String problem, String remedy) {
        stop(problem);
        host.linkDown(problem, remedy);
    }

    @Override
    public void received(byte[] record) {
        if (up) {
            checkRtRt(record);
            RecordLayout.parse(record).ifPresentOrElse(this::handle, host.counter("records_malformed")::increment);
        }
    }

    private void handle(V24Record record) {
        if (record instanceof V24Record.Voice voice) {
            receiver.frame(voice.frame());
        } else if (record instanceof V24Record.HeaderHalf half) {
            receiver.headerHalf(half.index(), half.symbols().array());
        } else if (record instanceof V24Record.Marker marker) {
            if (marker.voice() && !marker.start()) {
                receiver.end();
            }
        } else if (record instanceof V24Record.Terminator) {
            receiver.end();
        } else if (record instanceof V24Record.Signalling signalling
                && signalling.block().isEmergencyAlarm()) {
            alarms.received(signalling.block());
        } else {
            host.counter("records_skipped").increment();
        }
    }

    /** A station with the other setting ignores the gateway's calls silently, which is hard to find by ear. */
    private void checkRtRt(byte[] record) {
        if (!mismatchReported && RecordLayout.rtRtOf(record).orElse(rtRt) != rtRt) {
            mismatchReported = true;
            host.notice("The station has RT/RT " + (rtRt ? "off" : "on")
                    + ", so it may not transmit the gateway's calls. Set rt-rt: " + !rtRt + ".");
        }
    }

    private void stop(String reason) {
        up = false;
        receiver.end();
        sender.stop(reason);
    }
}
