package org.crosspatch.media.floor;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.UnreadFields;

/** The fields of a message: an id, a length, a value and zeros up to a whole word (8.1.3). */
final class FloorFields {
    /** Fields that the gateway does not read are kept for relaying up to this size; further ones are left out. */
    static final int MAX_UNREAD_BYTES = 768;

    private static final int FIRST_LONG_ID = 192;

    /** The ids that the first edition of Release 13 gave to fields 0 to 13. They are read, and never sent. */
    private static final List<Integer> FIRST_EDITION_IDS =
            List.of(102, 103, 104, 105, 106, 108, 109, 110, 111, 112, 113, 114, 115, 116);

    /** Floor Granted alone begins with these, in this order (8.2.5). */
    private static final List<FloorField<?>> FIRST_IN_GRANTED =
            List.of(FloorField.DURATION_SECONDS, FloorField.TALKER_SSRC);

    private static final List<FieldFormat<?>> GRANTED_ORDER = FieldFormat.ALL.stream()
            .sorted(Comparator.comparing(format -> !FIRST_IN_GRANTED.contains(format.field())))
            .toList();

    private FloorFields() {}

    /** A field whose value makes no sense is skipped; one that overruns the message ends the reading. */
    static Map<FloorField<?>, Object> read(ByteBuffer in) {
        Map<FloorField<?>, Object> fields = new HashMap<>();
        ByteBuffer unread = ByteBuffer.allocate(MAX_UNREAD_BYTES);
        for (int start = 0; start + 4 <= in.limit(); ) {
            int wireId = in.get(start) & 0xFF;
            boolean firstEdition = FIRST_EDITION_IDS.contains(wireId);
            int id = firstEdition ? FIRST_EDITION_IDS.indexOf(wireId) : wireId;
            int valueStart = start + (id >= FIRST_LONG_ID ? 3 : 2);
            int length = id >= FIRST_LONG_ID ? in.getChar(start + 1) : in.get(start + 1) & 0xFF;
            if (id == FloorField.TRACK_INFO.id()) {
                length = TrackInfoFormat.trueLength(length, in.get(valueStart + 1) & 0xFF);
            }
            int end = padded(valueStart + length);
            if (end > in.limit()) {
                break;
            }
            ByteBuffer value = in.slice(valueStart, length);
            Optional<FieldFormat<?>> known = FieldFormat.withId(id);
            known.ifPresent(format -> format.read(value).ifPresent(read -> fields.putIfAbsent(format.field(), read)));
            if (known.isEmpty() && !firstEdition && end - start <= unread.remaining()) {
                unread.put(in.slice(start, end - start));
            }
            start = end;
        }
        if (unread.position() > 0) {
            fields.put(
                    FloorField.UNREAD,
                    new UnreadFields(HexFormat.of().formatHex(unread.array(), 0, unread.position())));
        }
        return fields;
    }

    /** Writes to a buffer of zeros, from the start of a word. */
    static void write(FloorMessage message, ByteBuffer out) {
        for (FieldFormat<?> format : message.type() == FloorMessage.Type.GRANTED ? GRANTED_ORDER : FieldFormat.ALL) {
            write(format, message, out);
        }
        message.get(FloorField.UNREAD)
                .ifPresent(unread -> out.put(HexFormat.of().parseHex(unread.hex())));
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }

    private static <T> void write(FieldFormat<T> format, FloorMessage message, ByteBuffer out) {
        message.get(format.field()).ifPresent(value -> {
            ByteBuffer bytes = ByteBuffer.allocate(FieldFormat.MAX_VALUE_BYTES);
            format.writer().accept(bytes, value);
            out.put((byte) format.field().id()).put((byte) bytes.position()).put(bytes.flip());
            out.position(padded(out.position()));
        });
    }
}
