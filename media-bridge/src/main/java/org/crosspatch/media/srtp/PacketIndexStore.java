package org.crosspatch.media.srtp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands out packet indexes so that no nonce, which is a key with an SSRC and an index, is ever used twice: not by two
 * legs, two calls or two runs of the gateway. A lease is on the disk before it is granted.
 *
 * <p>Each family of keys has a file of counters. A key and an SSRC are hashed to one counter, which holds the
 * first index not yet leased. Pairs that share a counter only use it up sooner.
 */
public final class PacketIndexStore {
    /** At one packet in 20 ms, about 40 s of speech. */
    static final int LEASE_SIZE = 2048;

    private static final Logger LOG = LoggerFactory.getLogger(PacketIndexStore.class);
    private static final int COUNTER_BITS = 17;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    /** The indexes from {@code first} up to but not including {@code end}; none if all below the limit are gone. */
    record Lease(long first, long end) {}

    private record Request(MasterKey key, int ssrc, long atLeast, long limit, Consumer<Optional<Lease>> answer) {}

    private final PacketIndexFiles files;
    private final Executor disk;
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();

    /** @param disk runs one task at a time, and may block */
    public PacketIndexStore(Path folder, Executor disk) {
        this.files = new PacketIndexFiles(folder, Long.BYTES << COUNTER_BITS);
        this.disk = disk;
    }

    /** @param answer called on the disk's thread; empty if the lease cannot be written down */
    void lease(MasterKey key, int ssrc, long atLeast, long limit, Consumer<Optional<Lease>> answer) {
        waiting.add(new Request(key, ssrc, atLeast, limit, answer));
        disk.execute(this::grantWaiting);
    }

    /** Takes back the end of a lease that will never be used, if nothing has been leased after it. */
    void giveBack(MasterKey key, int ssrc, Lease unused) {
        disk.execute(() -> {
            try (FileChannel file = files.open(key.family())) {
                if (read(file, key, ssrc) == unused.end()) {
                    write(file, key, ssrc, unused.first());
                }
            } catch (IOException e) {
                LOG.debug("Unused packet indexes stay leased", e);
            }
        });
    }

    /** The legs of one call ask together, and share one wait for the disk. */
    private void grantWaiting() {
        Map<String, List<Request>> byFamily = new LinkedHashMap<>();
        for (Request request = waiting.poll(); request != null; request = waiting.poll()) {
            byFamily.computeIfAbsent(request.key().family(), family -> new ArrayList<>())
                    .add(request);
        }
        byFamily.forEach((family, requests) -> {
            Optional<List<Lease>> leases = record(family, requests);
            for (int i = 0; i < requests.size(); i++) {
                int own = i;
                requests.get(i).answer().accept(leases.map(all -> all.get(own)));
            }
        });
        try {
            files.replaceSpares();
        } catch (IOException e) {
            LOG.debug("There is no room for spare files", e);
        }
    }

    private Optional<List<Lease>> record(String family, List<Request> requests) {
        try (FileChannel file = files.open(family)) {
            List<Lease> leases = new ArrayList<>();
            for (Request request : requests) {
                long first = Math.max(request.atLeast(), read(file, request.key(), request.ssrc()));
                long end = Math.max(first, Math.min(first + LEASE_SIZE, request.limit()));
                write(file, request.key(), request.ssrc(), end);
                leases.add(new Lease(first, end));
            }
            file.force(false);
            return Optional.of(leases);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** What has never been written reads as zero. */
    private static long read(FileChannel file, MasterKey key, int ssrc) throws IOException {
        ByteBuffer counter = ByteBuffer.allocate(Long.BYTES);
        file.read(counter, offset(key, ssrc));
        return counter.getLong(0);
    }

    private static void write(FileChannel file, MasterKey key, int ssrc, long next) throws IOException {
        if (file.write(ByteBuffer.allocate(Long.BYTES).putLong(0, next), offset(key, ssrc)) != Long.BYTES) {
            throw new IOException("A counter was written only in part");
        }
    }

    /** This is the files' format: another hash would forget what has been used. */
    private static long offset(MasterKey key, int ssrc) {
        long pair = (long) key.member() << Integer.SIZE | Integer.toUnsignedLong(ssrc);
        return ((pair * GOLDEN_RATIO) >>> (Long.SIZE - COUNTER_BITS)) * Long.BYTES;
    }
}
