package org.crosspatch.core.floor;

import java.util.List;

/** What one floor authority leaves to the next: who talks (an overriding talker second) and who waits. */
record Handover(List<FloorRequest> talkers, List<FloorRequest> waiting) {
    static final Handover NOBODY = new Handover(List.of(), List.of());
}
