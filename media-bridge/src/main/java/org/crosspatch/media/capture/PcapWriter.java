package org.crosspatch.media.capture;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Writes datagrams to a pcap file. Any thread may hand it one, and never waits: the disk has a thread of its own. */
public final class PcapWriter implements PacketTap, Closeable {
    private static final int MAX_WAITING = 8192;

    private static final byte[] END = new byte[0];

    private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MAX_WAITING);

    private final OutputStream out;
    private final Thread writer = new Thread(this::writeUntilEnd, "capture");
    private volatile boolean closed;
    private volatile @Nullable IOException failure;

    private PcapWriter(OutputStream out) {
        this.out = new BufferedOutputStream(out);
    }

    /** Creates the file, or replaces it. */
    public static PcapWriter create(Path file) throws IOException {
        PcapWriter capture = new PcapWriter(Files.newOutputStream(file));
        capture.waiting.add(PcapFormat.fileHeader());
        capture.writer.setDaemon(true);
        capture.writer.start();
        return capture;
    }

    @Override
    public void packet(InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
        if (!closed) {
            // Dropped if the disk does not keep up.
            waiting.offer(PcapFormat.entry(Instant.now(), from, to, payload));
        }
    }

    /**
     * Writes what is waiting and closes the file.
     *
     * @throws IOException if any of the capture could not be written
     */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out) {
            waiting.put(END);
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted before the capture was written");
        }
        IOException failed = failure;
        if (failed != null) {
            throw failed;
        }
    }

    private void writeUntilEnd() {
        try {
            for (byte[] entry = waiting.take(); entry.length > 0; entry = waiting.take()) {
                write(entry);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(byte[] entry) {
        if (failure != null) {
            return;
        }
        try {
            out.write(entry);
            if (waiting.isEmpty()) {
                out.flush();
            }
        } catch (IOException e) {
            failure = e;
        }
    }
}
