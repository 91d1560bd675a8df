package org.crosspatch.sip.stack;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The memory that peers' requests may hold while their transactions last. One source gets only half, so that its flood shuts out nobody else. */
final class RequestBudget {
    static final long TOTAL_BYTES = 128L * 1024 * 1024;

    /** What a transaction holds beside its request, roughly. */
    private static final int SERVING_BYTES = 4096;

    /** What it holds beside its response, once that is final. */
    private static final int ANSWERED_BYTES = 1536;

    /** What one request holds. */
    final class Reservation {
        private final InetAddress source;
        private long bytes;

        private Reservation(InetAddress source) {
            this.source = source;
        }

        /** The request has been answered and released. */
        void keepOnly(int responseBytes) {
            resize((long) responseBytes + ANSWERED_BYTES);
        }

        void free() {
            resize(0);
        }

        private void resize(long wanted) {
            held += wanted - bytes;
            heldBySource.merge(source, wanted - bytes, Long::sum);
            heldBySource.remove(source, 0L);
            bytes = wanted;
        }
    }

    private final Map<InetAddress, Long> heldBySource = new HashMap<>();
    private long held;

    /**
     * Empty if there is no room.
     *
     * @param urgent may go a quarter past the limits
     */
    Optional<Reservation> reserve(InetAddress source, int requestBytes, boolean urgent) {
        long cost = (long) requestBytes + SERVING_BYTES;
        long limit = urgent ? TOTAL_BYTES + TOTAL_BYTES / 4 : TOTAL_BYTES;
        if (held + cost > limit || heldBySource.getOrDefault(source, 0L) + cost > limit / 2) {
            return Optional.empty();
        }
        Reservation reservation = new Reservation(source);
        reservation.resize(cost);
        return Optional.of(reservation);
    }
}
