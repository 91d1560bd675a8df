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
import org.crosspatch.toolkit.link.DroppedPackets;

/** Calls and alarms over the V.24 line, whatever carries it. The records are the same in both directions. */
public final class V24Channel implements RadioChannel, RecordTransport.Events {
    private final ChannelHost host;
    private final DroppedPackets unreadable;
    private final RecordTransport transport;
    private final ConventionalReceiver receiver;
    private final RecordSender sender;
    private final V24Alarms alarms;
    private boolean up;

    public V24Channel(Settings settings, ChannelHost host, RecordTransport.Opener opener) throws IOException {
        this.host = host;
        this.unreadable = new DroppedPackets(host.loop());
        this.transport = opener.open(this);
        this.receiver = new ConventionalReceiver(host, settings.get(P25Settings.RECEIVE_TIMEOUT));
        this.sender = new RecordSender(settings, host, transport, receiver::isReceiving);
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
                : Transmission.refused(listener, "The V.24 link is down.");
    }

    @Override
    public void close() {
        stop("The channel was closed.");
        transport.close();
    }

    @Override
    public void up() {
        up = true;
        sender.linkUp();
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
            RecordLayout.rtRtOf(record).ifPresent(sender::stationHasRtRt);
            RecordLayout.parse(record).ifPresentOrElse(this::handle, this::malformed);
        }
    }

    @Override
    public void unsent() {
        host.counter("records_unsent").increment();
        sender.unsent();
    }

    private void malformed() {
        host.counter("records_malformed").increment();
        if (unreadable.makeAnOver()) {
            host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "The station sent a run of records that cannot be read.",
                    "Check the V.24 cable and clock, and the station's wireline settings.");
        }
    }

    private void handle(V24Record record) {
        unreadable.reset();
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
        } else if (record instanceof V24Record.Signalling signalling
                && signalling.block().isEmergencyCancel()) {
            alarms.cancelled(signalling.block());
        } else {
            host.counter("records_skipped").increment();
        }
    }

    private void stop(String reason) {
        up = false;
        receiver.end();
        sender.stop(reason);
    }
}
