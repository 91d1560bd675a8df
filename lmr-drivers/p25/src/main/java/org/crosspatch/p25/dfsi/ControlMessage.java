package org.crosspatch.p25.dfsi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.p25.word.OctetFields;

/** One datagram of the control service. */
sealed interface ControlMessage {
    int VERSION = 1;

    int CONNECT = 0;
    int HEARTBEAT = 1;
    int ACKNOWLEDGE = 2;
    int MANUFACTURER = 4;
    int SELECT_CHANNEL = 5;
    int SELECT_REPEAT = 6;
    int SELECT_SQUELCH = 7;
    int REPORT_SELECTIONS = 8;
    int DISCONNECT = 9;

    ByteBuffer bytes();

    record Heartbeat() implements ControlMessage {
        @Override
        public ByteBuffer bytes() {
            return OctetFields.of(HEARTBEAT, VERSION);
        }
    }

    /** Any message that asks for an acknowledgement. */
    record Command(int id, int version, int tag, ByteBuffer body) implements ControlMessage {
        @Override
        public ByteBuffer bytes() {
            return join(OctetFields.of(id, version, tag), body);
        }

        Acknowledge answer(ResponseCode outcome) {
            return new Acknowledge(id, version, tag, outcome, OctetFields.of());
        }

        Acknowledge accept(ByteBuffer data) {
            return new Acknowledge(id, version, tag, ResponseCode.ACCEPTED, data);
        }

        /** The refusal of a command that this end does not carry out. */
        Acknowledge unsupported() {
            if (version != VERSION) {
                return answer(ResponseCode.VERSION_UNSUPPORTED);
            }
            return answer(
                    id == MANUFACTURER ? ResponseCode.MANUFACTURER_UNSUPPORTED : ResponseCode.FUNCTION_UNSUPPORTED);
        }
    }

    record Acknowledge(int id, int version, int tag, ResponseCode outcome, ByteBuffer data) implements ControlMessage {
        @Override
        public ByteBuffer bytes() {
            return join(OctetFields.of(ACKNOWLEDGE, VERSION, id, version, tag, outcome.code(), data.remaining()), data);
        }
    }

    /** Empty if the datagram is cut short. */
    static Optional<ControlMessage> parse(ByteBuffer datagram) {
        try {
            int id = OctetFields.u8(datagram);
            int version = OctetFields.u8(datagram);
            return Optional.of(
                    switch (id) {
                        case HEARTBEAT -> new Heartbeat();
                        case ACKNOWLEDGE ->
                            new Acknowledge(
                                    OctetFields.u8(datagram),
                                    OctetFields.u8(datagram),
                                    OctetFields.u8(datagram),
                                    ResponseCode.of(OctetFields.u8(datagram)),
                                    ByteBuffer.wrap(OctetFields.take(datagram, OctetFields.u8(datagram))));
                        default ->
                            new Command(
                                    id,
                                    version,
                                    OctetFields.u8(datagram),
                                    ByteBuffer.wrap(OctetFields.take(datagram, datagram.remaining())));
                    });
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    private static ByteBuffer join(ByteBuffer head, ByteBuffer tail) {
        return ByteBuffer.allocate(head.remaining() + tail.remaining())
                .put(head)
                .put(tail.duplicate())
                .flip();
    }
}
