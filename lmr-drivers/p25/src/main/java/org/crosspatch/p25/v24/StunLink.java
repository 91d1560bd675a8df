package org.crosspatch.p25.v24;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;

/** A Cisco router's serial tunnel. The router only passes frames, so the gateway runs HDLC itself. */
final class StunLink implements RecordTransport, Tunnel.Listener {
    private final ChannelHost host;
    private final Events events;
    private final String router;
    private final Hdlc hdlc;
    private final StunFrames frames;
    private final Timer firstConnection;
    private final Tunnel tunnel;

    StunLink(Settings settings, ChannelHost host, Events events, Tunnel.Opener tunnels) throws IOException {
        InetSocketAddress listen = settings.get(V24Settings.STUN_LISTEN);
        InetAddress peer = settings.get(V24Settings.STUN_PEER);
        this.host = host;
        this.events = events;
        this.router = "The router at " + peer.getHostAddress();
        this.hdlc = new Hdlc(settings, host, events, this::sendFrame);
        this.frames = new StunFrames(settings.get(V24Settings.STUN_GROUP), hdlc::received);
        this.tunnel = tunnels.open(listen, peer, host, this);
        this.firstConnection = new Timer(host.loop());
        firstConnection.start(
                settings.get(V24Settings.LINK_TIMEOUT),
                () -> events.down(
                        router + " has not connected.",
                        "Point its 'stun route' at " + P25Settings.format(listen) + ", and check its serial cable."));
    }

    @Override
    public void send(byte[] record) {
        hdlc.send(record);
    }

    @Override
    public void close() {
        firstConnection.stop();
        hdlc.stop();
        tunnel.close();
    }

    @Override
    public void connected() {
        firstConnection.stop();
        frames.reset();
        hdlc.start();
    }

    @Override
    public void received(byte[] bytes) {
        if (!frames.add(bytes)) {
            host.counter("records_malformed").increment();
            tunnel.disconnect();
            hdlc.stop();
            events.down(router + " sent something that is not STUN.", "Set its STUN protocol group to basic.");
        }
    }

    @Override
    public void disconnected() {
        hdlc.stop();
        events.down(router + " has closed the tunnel.", "Check the router and the network; it reconnects by itself.");
    }

    private void sendFrame(byte[] frame) {
        if (!tunnel.write(frames.wrap(frame))) {
            events.unsent();
        }
    }
}
