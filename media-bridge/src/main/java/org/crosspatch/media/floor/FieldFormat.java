package org.crosspatch.media.floor;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.RejectCause;

/**
 * How the value of one field is laid out (8.2.3).
 *
 * @param minBytes a shorter value is not given to the reader
 */
record FieldFormat<T>(
        FloorField<T> field, int minBytes, Function<ByteBuffer, Optional<T>> reader, BiConsumer<ByteBuffer, T> writer) {
    static final int MAX_VALUE_BYTES = 255;

    /** In the order of sending. */
    static final List<FieldFormat<?>> ALL = List.of(
            number(FloorField.DURATION_SECONDS),
            plain(FloorField.PRIORITY, 1, FieldFormat::octet, (out, priority) -> putOctets(out, priority, 0)),
            plain(
                    FloorField.REJECT_CAUSE,
                    2,
                    in -> new RejectCause(in.getChar(), FloorText.read(in)),
                    (out, cause) -> FloorText.write(out.putShort((short) cause.code()), cause.phrase())),
            plain(
                    FloorField.QUEUE_INFO,
                    2,
                    in -> new QueueInfo(octet(in), octet(in)),
                    (out, queue) -> putOctets(out, queue.position(), queue.priority())),
            identity(FloorField.GRANTED_PARTY),
            plain(FloorField.MAY_REQUEST, 2, in -> in.getChar() != 0, (out, may) -> putOctets(out, 0, may ? 1 : 0)),
            identity(FloorField.USER),
            plain(FloorField.SEQUENCE_NUMBER, 2, in -> (int) in.getChar(), (out, n) -> out.putShort(n.shortValue())),
            number(FloorField.SOURCE),
            new FieldFormat<>(
                    FloorField.ACKED_TYPE,
                    1,
                    in -> FloorCodec.type(octet(in)),
                    (out, type) -> putOctets(out, type.subtype(), 0)),
            new FieldFormat<>(FloorField.TRACK_INFO, 2, TrackInfoFormat::read, TrackInfoFormat::write),
            plain(
                    FloorField.INDICATOR,
                    2,
                    in -> new FloorIndicator(in.getChar()),
                    (out, indicator) -> out.putShort((short) indicator.bits())),
            plain(FloorField.TALKER_SSRC, 4, ByteBuffer::getInt, (out, ssrc) -> putOctets(out.putInt(ssrc), 0, 0)));

    static Optional<FieldFormat<?>> withId(int id) {
        return ALL.stream().filter(format -> format.field.id() == id).findFirst();
    }

    Optional<T> read(ByteBuffer value) {
        return value.remaining() < minBytes ? Optional.empty() : reader.apply(value);
    }

    private static <T> FieldFormat<T> plain(
            FloorField<T> field, int minBytes, Function<ByteBuffer, T> reader, BiConsumer<ByteBuffer, T> writer) {
        return new FieldFormat<>(field, minBytes, reader.andThen(Optional::of), writer);
    }

    private static FieldFormat<Integer> number(FloorField<Integer> field) {
        return plain(field, 2, in -> (int) in.getChar(), (out, value) -> out.putShort((short) within(value, 0xFFFF)));
    }

    private static FieldFormat<McpttId> identity(FloorField<McpttId> field) {
        return new FieldFormat<>(
                field, 1, in -> McpttId.parse(FloorText.read(in)), (out, id) -> FloorText.write(out, id.uri()));
    }

    private static int octet(ByteBuffer in) {
        return in.get() & 0xFF;
    }

    private static void putOctets(ByteBuffer out, int first, int second) {
        out.put((byte) within(first, 0xFF)).put((byte) within(second, 0xFF));
    }

    /** A number too large for its field becomes the largest that fits, never a small one. */
    private static int within(int value, int highest) {
        return Math.max(0, Math.min(value, highest));
    }
}
