package org.crosspatch.simulator.p25;

import java.net.InetSocketAddress;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.simulator.radio.Loopback;

/** A base station that the gateway connects to as its host. It transmits whatever talkgroup it is sent. */
public final class DfsiStation extends DfsiFarEnd {
    private DfsiStation(boolean analog) {
        super("base station", "station", "host", analog);
    }

    private DfsiStation(InetSocketAddress gateway) {
        super("base station", "station", "host", false, Loopback.freeAddress(), gateway);
    }

    /** A station whose host has this address and control port. */
    public static DfsiStation facing(InetSocketAddress gateway) {
        return new DfsiStation(gateway);
    }

    /** It keeps up the control link but sends no RTP, and so acknowledges no start of stream. */
    public void withholdVoicePackets() {
        onLoop(() -> cable().withhold(datagram -> new RtpHeader().parse(datagram.duplicate())));
    }

    public static DfsiStation start() {
        return new DfsiStation(false);
    }

    /** A station in analog mode, whose one talkgroup is {@link TalkgroupId#NONE}. */
    public static DfsiStation startAnalog() {
        return new DfsiStation(true);
    }
}
