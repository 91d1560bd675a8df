package org.crosspatch.core.floor.message;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One floor control message.
 *
 * @param ssrc the sender's, in a received message; the leg that sends one puts in its own
 */
public record FloorMessage(Type type, boolean ackWanted, int ssrc, Map<FloorField<?>, Object> fields) {
    /** The messages of clause 8.2.2, with their subtypes. */
    public enum Type {
        REQUEST(0),
        GRANTED(1),
        TAKEN(2),
        DENY(3),
        RELEASE(4),
        IDLE(5),
        REVOKE(6),
        QUEUE_POSITION_REQUEST(8),
        QUEUE_POSITION_INFO(9),
        ACK(10);

        private final int subtype;

        Type(int subtype) {
            this.subtype = subtype;
        }

        public int subtype() {
            return subtype;
        }
    }

    public FloorMessage {
        fields = Map.copyOf(fields);
    }

    public static FloorMessage of(Type type) {
        return new FloorMessage(type, false, 0, Map.of());
    }

    public <T> Optional<T> get(FloorField<T> field) {
        return Optional.ofNullable(fields.get(field)).map(field.type()::cast);
    }

    /** This message with a field set, or removed if the value is null. */
    public <T> FloorMessage with(FloorField<T> field, @Nullable T value) {
        Map<FloorField<?>, Object> changed = new HashMap<>(fields);
        changed.compute(field, (key, old) -> value);
        return new FloorMessage(type, ackWanted, ssrc, changed);
    }

    public FloorMessage withAckWanted(boolean wanted) {
        return new FloorMessage(type, wanted, ssrc, fields);
    }

    public FloorMessage withSsrc(int sender) {
        return new FloorMessage(type, ackWanted, sender, fields);
    }

    /** The Floor Indicator; a message without one belongs to a normal call. */
    public FloorIndicator indicator() {
        return get(FloorField.INDICATOR).orElse(FloorIndicator.NORMAL);
    }
}
