package org.crosspatch.simulator.analog;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.FarEndSockets;

/** Keys a far end's transmitter for as long as RTP arrives, which is all that such equipment goes by. */
final class PacketKeying implements FarEndSockets.Tap {
    /** Long enough to ride out a stall on a busy machine. */
    static final Map<String, String> PATIENCE = Map.of("end-after", "1s");

    private static final Duration UNKEY_AFTER = Duration.ofSeconds(1);

    private final FarEndHost host;
    private final Timer silence;

    PacketKeying(FarEndHost host) {
        this.host = host;
        silence = new Timer(host.loop());
    }

    @Override
    public void received(InetSocketAddress local, ByteBuffer datagram) {
        if (!RtpHeader.isRtcp(datagram) && new RtpHeader().parse(datagram)) {
            host.setKeyed(true);
            silence.start(UNKEY_AFTER, () -> host.setKeyed(false));
        }
    }
}
