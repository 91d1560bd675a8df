package org.crosspatch.simulator.tetra;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.jspecify.annotations.Nullable;

/** A far end's Brew link, which can be unplugged, and which notes when the gateway keys and unkeys. */
final class MonitoredBrewLink implements BrewLink {
    private static final int PRE_EMPTED = 9;

    private @Nullable Watch watch;
    private volatile @Nullable BrewLink link;

    BrewLink open(FarEndHost host, Opener opener, Events events) throws IOException {
        watch = new Watch(host, opener, events);
        link = opener.open(watch);
        return this;
    }

    boolean isPluggedIn() {
        return link != null;
    }

    void unplug() {
        close();
        Watch open = opened();
        open.keyed.clear();
        open.host.setKeyed(false);
        List.copyOf(open.peers).forEach(peer -> open.disconnected(peer, "its cable was pulled"));
    }

    /** The port may still be held by the link that was closed. */
    void tryToPlugIn() {
        try {
            if (link == null) {
                link = opened().opener.open(opened());
            }
        } catch (IOException e) {
            link = null;
        }
    }

    void sendRaw(byte[] message) {
        opened().peers.forEach(peer -> peer.send(message));
    }

    void cutOver() {
        Watch open = opened();
        for (UUID call : List.copyOf(open.keyed)) {
            byte[] idle = BrewFormat.write(new BrewMessage.GroupIdle(call, PRE_EMPTED));
            sendRaw(idle);
            open.peers.forEach(peer -> open.received(peer, idle));
        }
    }

    @Override
    public void close() {
        BrewLink open = link;
        link = null;
        if (open != null) {
            open.close();
        }
    }

    private Watch opened() {
        return Objects.requireNonNull(watch);
    }

    private static final class Watch implements Events {
        final FarEndHost host;
        final Opener opener;
        final Set<Peer> peers = new LinkedHashSet<>();
        final Set<UUID> keyed = new HashSet<>();
        private final Events channel;

        Watch(FarEndHost host, Opener opener, Events channel) {
            this.host = host;
            this.opener = opener;
            this.channel = channel;
        }

        @Override
        public void connected(Peer peer) {
            peers.add(peer);
            channel.connected(peer);
        }

        @Override
        public void received(Peer peer, byte[] bytes) {
            BrewMessage message = BrewFormat.parse(bytes).orElse(null);
            if (message instanceof BrewMessage.GroupTx start) {
                keyed.add(start.call());
            } else if (message instanceof BrewMessage.GroupIdle end) {
                keyed.remove(end.call());
            }
            host.setKeyed(!keyed.isEmpty());
            channel.received(peer, bytes);
        }

        @Override
        public void disconnected(Peer peer, String why) {
            // An over belongs to its connection. Whether real equipment ends it so is unverified.
            keyed.clear();
            host.setKeyed(false);
            peers.remove(peer);
            channel.disconnected(peer, why);
        }

        @Override
        public void failed(String problem, String remedy) {
            channel.failed(problem, remedy);
        }
    }
}
