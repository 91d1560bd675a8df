package org.crosspatch.p25.issi;

import java.nio.ByteBuffer;
import org.crosspatch.p25.word.OctetFields;

/**
 * Who is talking, from a PTT control word or a console's.
 *
 * @param network the WACN and system
 * @param priority the high four bits say normal, priority or pre-emptive; the low four are a level
 * @param consolePriority 0x10 to 0xF0 from a console, otherwise 0
 */
public record ControlWord(int network, int unit, int priority, int consolePriority) {
    static final int NORMAL_PRIORITY = 0x04;

    private static final int CONSOLE_PRIORITY_AT = 23;
    private static final int KIND_PRIORITY = 1;
    private static final int KIND_PRE_EMPTIVE = 2;
    private static final int FLOOR_PRIORITY = 100;

    /** What a group counts as pre-emptive unless it is set otherwise. */
    private static final int FLOOR_PRE_EMPTIVE = 200;

    static ControlWord read(ByteBuffer block, boolean console) {
        int consolePriority =
                console && block.limit() > CONSOLE_PRIORITY_AT ? Byte.toUnsignedInt(block.get(CONSOLE_PRIORITY_AT)) : 0;
        return new ControlWord(block.getInt(), OctetFields.u24(block), OctetFields.u8(block), consolePriority);
    }

    void write(ByteBuffer to) {
        OctetFields.put(OctetFields.put24(to.putInt(network), unit), priority);
    }

    /** The priority on the floor's scale, where a console ranks above any ordinary radio. */
    int floorPriority() {
        int level = Math.max(priority & 0x0F, consolePriority >> 4);
        if (priority >> 4 == KIND_PRE_EMPTIVE) {
            return FLOOR_PRE_EMPTIVE + level;
        }
        return priority >> 4 == KIND_PRIORITY || consolePriority != 0 ? FLOOR_PRIORITY + level : 0;
    }
}
