package org.crosspatch.p25.word;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.core.identity.RadioId;

/** A 12-byte signalling block, of which the gateway reads the emergency alarm and its cancel, and writes their acknowledgement. */
public record Tsbk(int opcodeByte, int manufacturer, long arguments) {
    public static final int BYTES = 12;

    private static final int CHECKED_BYTES = 10;
    private static final int CRC_POLYNOMIAL = 0x1021;
    private static final int LAST_BLOCK = 0x80;
    private static final int EMERGENCY_ALARM = 0x27;
    private static final int ACKNOWLEDGE = 0x20;
    private static final int CANCEL_SERVICE = 0x23;
    private static final int OPCODE_MASK = 0x3F;
    private static final int SERVICE_SHIFT = 56;
    private static final int NAMES_THE_SERVICE = 0x80;
    private static final int UNIT_BITS = 24;

    public static Tsbk emergencyAlarm(int group, int unit) {
        return new Tsbk(LAST_BLOCK | EMERGENCY_ALARM, 0, ((long) group << UNIT_BITS) | unit);
    }

    public static Tsbk emergencyCancel(int group, int unit) {
        ByteBuffer fields =
                OctetFields.put(ByteBuffer.allocate(Long.BYTES), NAMES_THE_SERVICE | EMERGENCY_ALARM, 0, 0x80);
        OctetFields.put24(fields.putShort((short) group), unit);
        return new Tsbk(LAST_BLOCK | CANCEL_SERVICE, 0, fields.getLong(0));
    }

    /** Empty if the CRC fails. */
    public static Optional<Tsbk> parse(byte[] bytes) {
        ByteBuffer block = ByteBuffer.wrap(bytes);
        Tsbk tsbk = new Tsbk(OctetFields.u8(block), OctetFields.u8(block), block.getLong());
        return OctetFields.u16(block) == crc(bytes) ? Optional.of(tsbk) : Optional.empty();
    }

    /** Only true of a block from a radio: towards one, the same opcode is a denial. */
    public boolean isEmergencyAlarm() {
        return is(EMERGENCY_ALARM);
    }

    /** The same opcode cancels other services too, such as a call. */
    public boolean isEmergencyCancel() {
        return is(CANCEL_SERVICE) && ((arguments >> SERVICE_SHIFT) & OPCODE_MASK) == EMERGENCY_ALARM;
    }

    public boolean isAcknowledgement() {
        return is(ACKNOWLEDGE);
    }

    public int group() {
        return (int) (arguments >> UNIT_BITS) & 0xFFFF;
    }

    /** The radio that sent it, or that it answers. */
    public int unit() {
        return (int) arguments & RadioId.MAX;
    }

    /** The answer that stops the radio repeating this alarm or cancel. */
    public Tsbk acknowledgement(int fromUnit) {
        ByteBuffer fields =
                OctetFields.put(ByteBuffer.allocate(Long.BYTES), NAMES_THE_SERVICE | (opcodeByte & OPCODE_MASK), 0);
        OctetFields.put24(OctetFields.put24(fields, fromUnit), unit());
        return new Tsbk(LAST_BLOCK | ACKNOWLEDGE, 0, fields.getLong(0));
    }

    public byte[] bytes() {
        ByteBuffer block = OctetFields.put(ByteBuffer.allocate(BYTES), opcodeByte, manufacturer)
                .putLong(arguments);
        return block.putShort((short) crc(block.array())).array();
    }

    /** The bit that marks an encrypted block stays in the comparison, so such a block matches nothing. */
    private boolean is(int opcode) {
        return (opcodeByte & ~LAST_BLOCK) == opcode && manufacturer <= LinkControl.HIGHEST_STANDARD_MANUFACTURER;
    }

    private static int crc(byte[] block) {
        int crc = 0;
        for (int i = 0; i < CHECKED_BYTES; i++) {
            crc ^= Byte.toUnsignedInt(block[i]) << Byte.SIZE;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ ((crc & 0x8000) != 0 ? CRC_POLYNOMIAL : 0);
            }
        }
        return ~crc & 0xFFFF;
    }
}
