package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.urgency.Urgency;

/** The requests that wait for the floor, best first and otherwise in order of arrival (TS 24.380 6.3.5.4.4). */
final class RequestQueue {
    /** Far more than ever wait in one group, and within what a queue position can say. */
    static final int CAPACITY = 100;

    private final FloorContext context;
    private final List<FloorRequest> requests = new ArrayList<>();

    RequestQueue(FloorContext context) {
        this.context = context;
    }

    /** A request interrupts one of a lower class: emergency, imminent peril, pre-emptive priority, ordinary. */
    int classOf(FloorRequest request) {
        return switch (context.urgencyOf(request)) {
            case EMERGENCY -> 3;
            case IMMINENT_PERIL -> 2;
            case NORMAL -> request.priority() >= context.policy().preEmptivePriority() ? 1 : 0;
        };
    }

    /** Adds a request, or updates its requester's in place. False if there is no room, which there always is for an emergency. */
    boolean offer(FloorRequest request) {
        for (int i = 0; i < requests.size(); i++) {
            if (requests.get(i).isFromSameRequesterAs(request)) {
                requests.set(i, request);
                return true;
            }
        }
        int room = context.urgencyOf(request) == Urgency.EMERGENCY ? 2 * CAPACITY : CAPACITY;
        return requests.size() < room && requests.add(request);
    }

    boolean remove(FloorRequest requester) {
        return requests.removeIf(requester::isFromSameRequesterAs);
    }

    List<FloorRequest> removeAllOf(FloorParticipant participant) {
        List<FloorRequest> removed = requests.stream()
                .filter(request -> request.participant().equals(participant))
                .toList();
        requests.removeAll(removed);
        return removed;
    }

    /** Sorted each time, as a waiting user's urgency can change. */
    List<FloorRequest> inOrder() {
        return requests.stream()
                .sorted(Comparator.comparingInt(this::classOf)
                        .thenComparingInt(FloorRequest::priority)
                        .reversed())
                .toList();
    }

    Optional<FloorRequest> find(FloorRequest requester) {
        return requests.stream().filter(requester::isFromSameRequesterAs).findFirst();
    }

    boolean includes(FloorParticipant participant) {
        return requests.stream().anyMatch(request -> request.participant().equals(participant));
    }

    Optional<FloorRequest> oldest() {
        return requests.stream().findFirst();
    }

    int positionOf(FloorRequest requester) {
        return find(requester).map(request -> inOrder().indexOf(request) + 1).orElse(QueueInfo.NOT_QUEUED);
    }
}
