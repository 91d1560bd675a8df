package org.crosspatch.core.floor.message;

import org.crosspatch.core.address.McpttId;

/** A field of a floor control message (clause 8.2.3): its id on the wire and the type of its value. */
public record FloorField<T>(int id, String name, Class<T> type) {
    public static final FloorField<Integer> PRIORITY = new FloorField<>(0, "priority", Integer.class);
    public static final FloorField<Integer> DURATION_SECONDS = new FloorField<>(1, "duration", Integer.class);
    public static final FloorField<RejectCause> REJECT_CAUSE = new FloorField<>(2, "cause", RejectCause.class);
    public static final FloorField<QueueInfo> QUEUE_INFO = new FloorField<>(3, "queue", QueueInfo.class);
    public static final FloorField<McpttId> GRANTED_PARTY = new FloorField<>(4, "granted party", McpttId.class);
    public static final FloorField<Boolean> MAY_REQUEST = new FloorField<>(5, "may request", Boolean.class);
    public static final FloorField<McpttId> USER = new FloorField<>(6, "user", McpttId.class);
    public static final FloorField<Integer> SEQUENCE_NUMBER = new FloorField<>(8, "sequence", Integer.class);
    /** Who sends an Ack: 0 a participant, 1 a participating, 2 a controlling, 3 a non-controlling function. */
    public static final FloorField<Integer> SOURCE = new FloorField<>(10, "source", Integer.class);

    public static final FloorField<TrackInfo> TRACK_INFO = new FloorField<>(11, "track", TrackInfo.class);
    public static final FloorField<FloorMessage.Type> ACKED_TYPE =
            new FloorField<>(12, "acked", FloorMessage.Type.class);
    public static final FloorField<FloorIndicator> INDICATOR = new FloorField<>(13, "indicator", FloorIndicator.class);
    public static final FloorField<Integer> TALKER_SSRC = new FloorField<>(14, "talker SSRC", Integer.class);
    /** Fields that the gateway does not read, such as a location, but passes on when it relays a message. */
    public static final FloorField<UnreadFields> UNREAD = new FloorField<>(-1, "unread", UnreadFields.class);

    @Override
    public String toString() {
        return name;
    }
}
