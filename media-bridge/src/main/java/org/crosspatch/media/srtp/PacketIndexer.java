package org.crosspatch.media.srtp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each packet of one leg's port an SSRC and an index that have never been used with its key. Packets wait, in
 * order, while the index store writes a lease. When an SSRC's indexes are used up, another SSRC takes its place.
 */
final class PacketIndexer {
    private static final int MAX_WAITING = 500;
    private static final int MAX_SOURCES = 256;
    private static final int MAX_SUBSTITUTES = 8;
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

    /** Encrypts and sends one packet. */
    interface Sender {
        void send(int ssrc, long index);
    }

    /** The indexes that may be used. */
    record Range(long first, long limit) {}

    /** @param sender absent if only the lease is wanted, ahead of the first packet */
    private record Waiting(
            MasterKey key, int ssrc, @Nullable Sender sender, Runnable onFailure) {}

    private static final class Source {
        final MasterKey key;
        final int wireSsrc;
        final long end;
        long next;

        Source(MasterKey key, int wireSsrc, PacketIndexStore.Lease lease) {
            this.key = key;
            this.wireSsrc = wireSsrc;
            next = lease.first();
            end = lease.end();
        }
    }

    private final Loop loop;
    private final SrtpServices services;
    private final Range range;
    private final Runnable onUnsent;
    private final Timer pause;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    /** By the SSRC that was asked for, the oldest lease first. */
    private final Map<Integer, Source> sources = new LinkedHashMap<>();

    private boolean leasing;
    private boolean closed;

    PacketIndexer(Loop loop, SrtpServices services, Range range, Runnable onUnsent) {
        this.loop = loop;
        this.services = services;
        this.range = range;
        this.onUnsent = onUnsent;
        pause = new Timer(loop);
    }

    void submit(MasterKey key, int ssrc, @Nullable Sender sender) {
        submit(key, ssrc, sender, () -> {});
    }

    /** @param onFailure run in place of the sender, if no index can be had */
    void submit(MasterKey key, int ssrc, @Nullable Sender sender, Runnable onFailure) {
        if (closed) {
            return;
        }
        if (pause.isRunning() || waiting.size() == MAX_WAITING) {
            onUnsent.run();
            onFailure.run();
        } else {
            waiting.add(new Waiting(key, ssrc, sender, onFailure));
            drain();
        }
    }

    void close() {
        closed = true;
        pause.stop();
        waiting.clear();
        sources.values().forEach(this::giveBack);
        sources.clear();
    }

    private void drain() {
        while (!leasing && !waiting.isEmpty()) {
            Waiting head = waiting.element();
            Source source = sources.get(head.ssrc());
            if (source == null) {
                lease(head, head.ssrc(), range.first(), 0);
            } else if (!source.key.equals(head.key()) || source.next == source.end) {
                // Under a new key too, the numbers go on rising: a listener has one replay window for the SSRC.
                sources.remove(head.ssrc());
                giveBack(source);
                lease(head, source.wireSsrc, source.next, 0);
            } else {
                waiting.remove();
                if (head.sender() != null) {
                    head.sender().send(source.wireSsrc, source.next++);
                }
            }
        }
    }

    private void lease(Waiting head, int wireSsrc, long atLeast, int substitutes) {
        leasing = true;
        services.indexStore()
                .lease(
                        head.key(),
                        wireSsrc,
                        atLeast,
                        range.limit(),
                        answer -> loop.execute(() -> onAnswer(head, wireSsrc, answer.orElse(null), substitutes)));
    }

    private void onAnswer(Waiting head, int wireSsrc, PacketIndexStore.@Nullable Lease lease, int substitutes) {
        leasing = false;
        if (lease != null && lease.first() < lease.end()) {
            keep(head.ssrc(), new Source(head.key(), wireSsrc, lease));
        } else if (lease != null && substitutes < MAX_SUBSTITUTES && !closed) {
            services.substituted().increment();
            lease(head, services.random().nextInt(), range.first(), substitutes + 1);
        } else {
            waiting.forEach(unsent -> {
                onUnsent.run();
                unsent.onFailure().run();
            });
            waiting.clear();
            pause.start(PAUSE_AFTER_FAILURE, () -> {});
        }
    }

    private void keep(int ssrc, Source source) {
        if (closed) {
            giveBack(source);
            return;
        }
        if (sources.size() == MAX_SOURCES) {
            giveBack(Objects.requireNonNull(
                    sources.remove(sources.keySet().iterator().next())));
        }
        sources.put(ssrc, source);
        drain();
    }

    private void giveBack(Source source) {
        if (source.next < source.end) {
            services.indexStore()
                    .giveBack(source.key, source.wireSsrc, new PacketIndexStore.Lease(source.next, source.end));
        }
    }
}
