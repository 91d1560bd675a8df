package org.crosspatch.analog.channel;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The state of a link whose protocol has no handshake. It counts as up from the start, unless the peer is known to send
 * keep-alives and {@code peer-timeout} says how often.
 */
public final class PeerLink {
    public static final Setting<Duration> PEER_TIMEOUT = Setting.optional(
            "peer-timeout",
            ValueTypes.duration(Duration.ofSeconds(1), Duration.ofHours(1)),
            "The link is down when the peer has sent nothing for this long; set it only if the peer sends keep-alives.");

    private static final int KEEP_ALIVES_PER_TIMEOUT = 4;
    private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(5);

    private final ChannelHost host;
    private final Optional<Duration> timeout;
    private final Timer silence;
    private final Timer keepAlive;
    private final Runnable onSilence = this::lose;
    private @Nullable TalkgroupPath path;
    private boolean up;

    public PeerLink(ChannelHost host, Settings settings) {
        this.host = host;
        timeout = settings.find(PEER_TIMEOUT);
        silence = new Timer(host.loop());
        keepAlive = new Timer(host.loop());
    }

    /** The mistakes that a local address and a peer's can make together. */
    public static List<Mistake> check(InetSocketAddress listen, InetSocketAddress peer) {
        InetAddress address = peer.getAddress();
        boolean ownPort = listen.getPort() == peer.getPort()
                && !address.isMulticastAddress()
                && (listen.getAddress().equals(address)
                        || (listen.getAddress().isAnyLocalAddress() && address.isLoopbackAddress()));
        if (ownPort || address.isAnyLocalAddress()) {
            return List.of(new Mistake(
                    "peer",
                    "This is the gateway itself.",
                    "Write the address and port on which the other equipment listens."));
        }
        if (listen.getAddress().getAddress().length != address.getAddress().length) {
            return List.of(new Mistake(
                    "peer",
                    "One of 'listen' and 'peer' is IPv4 and the other IPv6.",
                    "Use the same kind of address for both."));
        }
        return List.of();
    }

    /** Starts watching, and tells the path and the host of each change. */
    public void supervise(TalkgroupPath supervised, Runnable sendKeepAlive) {
        path = supervised;
        if (timeout.isPresent()) {
            silence.start(timeout.get(), onSilence);
            repeat(
                    Collections.min(List.of(timeout.get().dividedBy(KEEP_ALIVES_PER_TIMEOUT), LONGEST_INTERVAL)),
                    sendKeepAlive);
        } else {
            heard();
        }
    }

    public void stop() {
        silence.stop();
        keepAlive.stop();
    }

    /** The peer has shown that it is there. */
    public void heard() {
        if (timeout.isPresent()) {
            silence.start(timeout.get(), onSilence);
        }
        if (!up && path != null) {
            up = true;
            path.linkUp();
            host.linkUp();
        }
    }

    private void lose() {
        up = false;
        Objects.requireNonNull(path).linkDown("the peer has gone silent.");
        host.linkDown(
                "The peer has sent nothing for " + ValueTypes.spell(timeout.orElseThrow()) + ".",
                "Check that it is running and sends to this channel's 'listen' address."
                        + " If it sends no keep-alives, remove 'peer-timeout'.");
    }

    private void repeat(Duration interval, Runnable send) {
        send.run();
        keepAlive.start(interval, () -> repeat(interval, send));
    }
}
