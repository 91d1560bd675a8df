package org.crosspatch.analog.mdc;

import java.util.Set;

/** What one burst says: an operation and its argument, 8 bits each, and a radio's 16-bit unit ID. */
public record MdcPacket(int operation, int argument, int unit) {
    public static final int MAX_UNIT = 0xFFFF;

    private static final int EMERGENCY = 0x00;
    private static final int PTT_ID = 0x01;
    private static final int EMERGENCY_ACKNOWLEDGEMENT = 0x20;
    private static final int LEADING = 0x80;
    private static final Set<Integer> WITH_SECOND_BLOCK = Set.of(0x35, 0x55);

    public static MdcPacket leadingId(int unit) {
        return new MdcPacket(PTT_ID, LEADING, unit);
    }

    public static MdcPacket trailingId(int unit) {
        return new MdcPacket(PTT_ID, 0, unit);
    }

    public static MdcPacket emergency(int unit) {
        return new MdcPacket(EMERGENCY, LEADING, unit);
    }

    public static MdcPacket acknowledgement(int unit) {
        return new MdcPacket(EMERGENCY_ACKNOWLEDGEMENT, 0, unit);
    }

    public boolean isLeadingId() {
        return operation == PTT_ID && (argument & LEADING) != 0;
    }

    public boolean isTrailingId() {
        return operation == PTT_ID && (argument & LEADING) == 0;
    }

    /** With argument 0x80 or 0x81. */
    public boolean isEmergency() {
        return operation == EMERGENCY && (argument | 1) == (LEADING | 1);
    }

    boolean hasSecondBlock() {
        return WITH_SECOND_BLOCK.contains(operation);
    }
}
