package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The standby's end of the mirror. It keeps calling the other gateway, which answers only while it is active. */
final class MirrorReceiver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorReceiver.class);
    private static final int CONNECT_MILLIS = 1000;
    private static final long RETRY_MILLIS = 300;

    private final PairAddresses addresses;
    private final PairKey key;
    private final MirroredFiles files;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "mirror"));
    private volatile Socket current = new Socket();
    private volatile long lastRound = System.nanoTime() - TimeUnit.DAYS.toNanos(1);
    private String logged = "";

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    MirrorReceiver(PairAddresses addresses, PairKey key, MirroredFiles files) {
        this.addresses = addresses;
        this.key = key;
        this.files = files;
        thread.scheduleWithFixedDelay(this::follow, 0, RETRY_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** How long ago the other last showed that it is active. */
    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastRound);
    }

    /** Waits for a file that is being written, so that the gateway starts from settled files. */
    @Override
    public void close() {
        thread.shutdown();
        MirrorLink.close(current);
        try {
            if (!thread.awaitTermination(2, TimeUnit.SECONDS)) {
                LOG.warn("The mirror is still writing. Check the disk.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() {
        String other = addresses.other().getHostString();
        try (Socket socket = new Socket()) {
            current = socket;
            socket.bind(new InetSocketAddress(addresses.own().getAddress(), 0));
            socket.connect(addresses.other(), CONNECT_MILLIS);
            MirrorLink link = new MirrorLink(socket, key, files, true);
            while (!thread.isShutdown()) {
                link.receiveRound();
                lastRound = System.nanoTime();
                logOnce("This standby is up to date with " + other + ".");
            }
        } catch (IOException e) {
            if (!thread.isShutdown()) {
                logOnce("This standby gets no copy from " + other + ": " + MirrorLink.reason(e) + ".");
            }
        }
    }

    private void logOnce(String sentence) {
        if (!sentence.equals(logged)) {
            logged = sentence;
            LOG.info("{}", sentence);
        }
    }
}
