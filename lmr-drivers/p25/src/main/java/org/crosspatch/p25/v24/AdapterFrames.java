package org.crosspatch.p25.v24;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.crosspatch.p25.word.OctetFields;

/**
 * Finds the DVM-V24 adapter's frames in its stream of bytes. They have no checksum, and the firmware writes stray bytes
 * and debug text between them, so only a head that is plausible in every byte is taken for a frame.
 */
public final class AdapterFrames {
    public static final int STATUS = 0x01;
    public static final int DATA = 0x31;
    public static final int REFUSAL = 0x7F;

    private static final int SHORT_FORM = 0xFE;
    private static final int LONG_FORM = 0xFD;
    private static final int MAX_STATUS_BYTES = 12;
    private static final int REFUSAL_BYTES = 2;
    private static final int MAX_DATA_BYTES = 64;
    private static final int MAX_HEAD_BYTES = 4;

    public interface Listener {
        /** One frame. For {@link #DATA}, the body is the record. */
        void frame(int command, byte[] body);
    }

    private final ByteBuffer pending = ByteBuffer.allocate(MAX_HEAD_BYTES + MAX_DATA_BYTES);
    private final Listener listener;

    public AdapterFrames(Listener listener) {
        this.listener = listener;
    }

    public static byte[] frame(int command, byte[] body) {
        int length = 3 + body.length;
        return OctetFields.put(ByteBuffer.allocate(length), SHORT_FORM, length, command)
                .put(body)
                .array();
    }

    public static byte[] data(byte[] record) {
        return frame(DATA, ByteBuffer.allocate(1 + record.length).put(1, record).array());
    }

    public void add(byte[] bytes) {
        for (byte next : bytes) {
            pending.put(next).flip();
            boolean progress = true;
            while (progress && pending.hasRemaining()) {
                progress = takeFrameOrByte();
            }
            pending.compact();
        }
    }

    /** Forgets half a frame. */
    public void reset() {
        pending.clear();
    }

    /** Returns false if more bytes are needed to tell. */
    private boolean takeFrameOrByte() {
        ByteBuffer view = pending.duplicate();
        int form = OctetFields.u8(view);
        int headBytes = form == LONG_FORM ? MAX_HEAD_BYTES : MAX_HEAD_BYTES - 1;
        if (form != SHORT_FORM && form != LONG_FORM) {
            return skipByte();
        }
        if (pending.remaining() < headBytes) {
            return false;
        }
        int bodyBytes = (form == LONG_FORM ? OctetFields.u16(view) : OctetFields.u8(view)) - headBytes;
        int command = OctetFields.u8(view);
        if (!isPlausible(command, bodyBytes, view)) {
            return skipByte();
        }
        if (view.remaining() < bodyBytes) {
            return false;
        }
        byte[] body = OctetFields.take(view, bodyBytes);
        pending.position(view.position());
        listener.frame(command, command == DATA ? Arrays.copyOfRange(body, 1, body.length) : body);
        return true;
    }

    private static boolean isPlausible(int command, int bodyBytes, ByteBuffer body) {
        return switch (command) {
            case DATA ->
                bodyBytes > 1
                        && bodyBytes <= MAX_DATA_BYTES
                        && (!body.hasRemaining() || body.get(body.position()) == 0);
            case STATUS -> bodyBytes >= 0 && bodyBytes <= MAX_STATUS_BYTES;
            case REFUSAL -> bodyBytes == REFUSAL_BYTES;
            default -> false;
        };
    }

    private boolean skipByte() {
        OctetFields.skip(pending, 1);
        return true;
    }
}
