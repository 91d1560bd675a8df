package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.floor.message.QueueInfo;

/** The claims that wait for the floor, best first and otherwise in order of arrival (TS 24.380 6.3.5.4.4). */
final class RequestQueue {
    /** Far more than ever wait in one group, and within what a queue position can say. */
    static final int CAPACITY = 100;

    private final FloorContext context;
    private final List<Claim> claims = new ArrayList<>();

    RequestQueue(FloorContext context) {
        this.context = context;
    }

    /** A claim interrupts one of a lower class: emergency, imminent peril, pre-emptive priority, ordinary. */
    int classOf(Claim claim) {
        return switch (context.urgencyOf(claim)) {
            case EMERGENCY -> 3;
            case IMMINENT_PERIL -> 2;
            case NORMAL -> claim.priority() >= context.policy().preEmptivePriority() ? 1 : 0;
        };
    }

    /** Adds a claim, or updates its requester's in place. False if there is no room, which there always is for an emergency. */
    boolean offer(Claim claim) {
        for (int i = 0; i < claims.size(); i++) {
            if (claims.get(i).isFromSameRequesterAs(claim)) {
                claims.set(i, claim);
                return true;
            }
        }
        int room = context.urgencyOf(claim) == Urgency.EMERGENCY ? 2 * CAPACITY : CAPACITY;
        return claims.size() < room && claims.add(claim);
    }

    boolean remove(Claim requester) {
        return claims.removeIf(requester::isFromSameRequesterAs);
    }

    List<Claim> removeAllOf(FloorParticipant participant) {
        List<Claim> removed = claims.stream()
                .filter(claim -> claim.participant().equals(participant))
                .toList();
        claims.removeAll(removed);
        return removed;
    }

    /** Sorted each time, as a waiting user's urgency can change. */
    List<Claim> inOrder() {
        return claims.stream()
                .sorted(Comparator.comparingInt(this::classOf)
                        .thenComparingInt(Claim::priority)
                        .reversed())
                .toList();
    }

    Optional<Claim> find(Claim requester) {
        return claims.stream().filter(requester::isFromSameRequesterAs).findFirst();
    }

    Optional<Claim> oldest() {
        return claims.stream().findFirst();
    }

    int positionOf(Claim requester) {
        return find(requester).map(claim -> inOrder().indexOf(claim) + 1).orElse(QueueInfo.NOT_QUEUED);
    }
}
