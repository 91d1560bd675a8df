package org.crosspatch.core.floor.message;

/** A request's place in the queue, where 1 is next, and its priority there. */
public record QueueInfo(int position, int priority) {
    public static final int NOT_QUEUED = 254;
}
