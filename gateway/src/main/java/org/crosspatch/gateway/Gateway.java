package org.crosspatch.gateway;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.status.GroupEvent;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.log.LogMonitor;
import org.crosspatch.gateway.loop.ControlLoop;
import org.crosspatch.gateway.state.FileStateStore;
import org.crosspatch.media.MediaBridge;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.sip.SipSide;
import org.crosspatch.sip.xcap.XcapClient;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running gateway: the core, on its loop, between the SIP side and the media plane. Several can run in one program. */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

    /**
     * What a program that embeds the gateway may watch. Both are called on the gateway's threads, and must not block.
     *
     * @param tap sees every packet, and each SIP message as one datagram whatever carried it
     */
    public record Options(PacketTap tap, Consumer<GroupEvent> events) {
        public static final Options NONE = new Options(PacketTap.NONE, event -> {});

        public Options withTap(PacketTap newTap) {
            return new Options(newTap, events);
        }

        public Options withEvents(Consumer<GroupEvent> listener) {
            return new Options(tap, listener);
        }
    }

    private final LogMonitor monitor;
    private final Set<String> linked = ConcurrentHashMap.newKeySet();

    /** What to undo, the last thing done on top. */
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private Gateway(LogMonitor monitor) {
        this.monitor = monitor;
    }

    public static Gateway start(Configuration configuration) throws IOException {
        return start(configuration, Options.NONE);
    }

    /**
     * Returns once it listens for SIP. Channels link up in their own time; one that cannot be opened is an alarm.
     *
     * @throws IOException with a message for the user, if a SIP port or the media address cannot be used
     */
    public static Gateway start(Configuration configuration, Options options) throws IOException {
        Gateway gateway = new Gateway(new LogMonitor(options.events()));
        try {
            gateway.assemble(configuration, options.tap());
            return gateway;
        } catch (IOException | RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    /** Its alarms and counters. */
    public LogMonitor monitor() {
        return monitor;
    }

    /** Whether the core knows a channel's link to be up, so that a call on it would be taken. */
    public boolean isLinked(String channel) {
        return linked.contains(channel);
    }

    /** Releases every call, unkeys every transmitter, saves the state and ends every thread. Closing twice is harmless. */
    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                LOG.error("One part failed to stop; the others are stopped all the same", e);
            }
        }
    }

    private synchronized void assemble(Configuration configuration, PacketTap tap) throws IOException {
        closers.push(monitor::logCounts);
        FileStateStore store = new FileStateStore(configuration.stateDir(), monitor);
        closers.push(store::close);
        ControlLoop loop = new ControlLoop(ControlLoop.DEFAULT_MAX_WAITING, monitor);
        closers.push(loop::close);
        SipSide sip = SipSide.start(PartConfigs.sip(configuration, tap), loop, monitor);
        closers.push(sip::close);
        requireOwn(configuration.media().address());
        // Closed before SIP, so that no transmitter stays keyed while partners are slow to confirm a release.
        MediaBridge media = MediaBridge.start(PartConfigs.media(configuration, tap), loop, monitor);
        closers.push(media::close);

        Interworking core =
                new Interworking(configuration.core(), loop, sip, media, monitor, store, new SecureRandom());
        closers.push(() -> loop.runAndWait(core::shutdown));
        boolean started = loop.runAndWait(() -> {
            sip.listen(core);
            media.listen(new LinkWatch(core, linked));
            core.start();
            PartConfigs.channels(configuration).forEach(media::openChannel);
        });
        if (!started) {
            throw new IOException("The gateway could not be set going. The log says why.");
        }
        for (Configuration.GroupServer server : configuration.groupServers()) {
            XcapClient client = XcapClient.start(
                    PartConfigs.xcap(configuration, server),
                    PartConfigs.documents(configuration, server),
                    core,
                    loop,
                    monitor);
            closers.push(client::close);
        }
    }

    /** Otherwise a wrong address would show only when the first call failed. */
    private static void requireOwn(InetAddress address) throws IOException {
        try {
            new DatagramSocket(0, address).close();
        } catch (IOException e) {
            throw new IOException(
                    "media.address " + address.getHostAddress()
                            + " is not an address of this machine. 'ip address' lists those that are.",
                    e);
        }
    }
}
