package org.crosspatch.p25.issi;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.Units;

/**
 * Who is talking, from a PTT control word or a console's.
 *
 * @param network the WACN and system
 * @param priority the high four bits say normal, priority or pre-emptive; the low four are a level
 * @param consolePriority 0x10 to 0xF0 from a console, otherwise 0
 */
public record ControlWord(int network, int unit, int priority, int consolePriority) {
    private static final int NORMAL_PRIORITY = 0x04;
    private static final Pattern HOME_NETWORK = Pattern.compile("(\\p{XDigit}{5})\\.(\\p{XDigit}{3})");
    private static final int WACN_DIGITS = 5;

    private static final int CONSOLE_PRIORITY_AT = 23;
    private static final int KIND_PRIORITY = 1;
    private static final int KIND_PRE_EMPTIVE = 2;
    private static final int FLOOR_PRIORITY = 100;

    /** What a group counts as pre-emptive unless it is set otherwise. */
    private static final int FLOOR_PRE_EMPTIVE = 200;

    /** Names a talker. One who has no unit ID, or none from another system, belongs to the gateway's own. */
    static ControlWord of(Talker talker, Rfss own, int ownUnit) {
        Matcher home = HOME_NETWORK.matcher(talker.homeNetwork());
        int network = talker.radio() != null && home.matches()
                ? HexFormat.fromHexDigits(home.group(1) + home.group(2))
                : own.network();
        return new ControlWord(network, Units.of(talker, ownUnit), NORMAL_PRIORITY, 0);
    }

    static ControlWord read(ByteBuffer block, boolean console) {
        int consolePriority =
                console && block.limit() > CONSOLE_PRIORITY_AT ? Byte.toUnsignedInt(block.get(CONSOLE_PRIORITY_AT)) : 0;
        return new ControlWord(block.getInt(), OctetFields.u24(block), OctetFields.u8(block), consolePriority);
    }

    void write(ByteBuffer to) {
        OctetFields.put(OctetFields.put24(to.putInt(network), unit), priority);
    }

    /** The WACN and system as in {@link Talker#homeNetwork}; empty if the word leaves them out. */
    String homeNetwork() {
        String digits = HexFormat.of().toHexDigits(network);
        return network == 0 ? "" : digits.substring(0, WACN_DIGITS) + "." + digits.substring(WACN_DIGITS);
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
