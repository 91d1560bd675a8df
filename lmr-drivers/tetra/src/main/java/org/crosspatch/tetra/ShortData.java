package org.crosspatch.tetra;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Optional;

/** A status or a short data message, read as far as the gateway acts on it. */
public sealed interface ShortData {
    /** A pre-coded status. */
    record Status(int value) implements ShortData {
        public static final Status EMERGENCY = new Status(0);
        public static final int BITS = 16;

        public String hex() {
            return "%04X".formatted(value);
        }
    }

    /** A short report of the Location Information Protocol, in degrees north and east. */
    record Location(double latitude, double longitude, boolean emergency) implements ShortData {
        private static final int BITS = 84;
        private static final int PROTOCOL = 0x0A;
        private static final int SHORT_REPORT = 0;
        /** The flag that says that a reason follows, which is 0, and the reason. */
        private static final int EMERGENCY_REASON = 2;

        private static Optional<ShortData> read(BigInteger report) {
            if (field(report, 0, 8) != PROTOCOL || field(report, 8, 2) != SHORT_REPORT) {
                return Optional.empty();
            }
            return Optional.of(new Location(
                    signed(report, 37, 24) * 180.0 / (1 << 24),
                    signed(report, 12, 25) * 360.0 / (1 << 25),
                    field(report, 75, 9) == EMERGENCY_REASON));
        }

        private static int field(BigInteger report, int firstBit, int width) {
            return report.shiftRight(BITS - firstBit - width).intValue() & ((1 << width) - 1);
        }

        private static int signed(BigInteger report, int firstBit, int width) {
            return field(report, firstBit, width) << (Integer.SIZE - width) >> (Integer.SIZE - width);
        }
    }

    /** Text, a delivery report or anything else, which the gateway does not carry. */
    record Other(int protocol) implements ShortData {}

    /**
     * Reads a message by its count of bits, since radios pad the digits differently. Sixteen bits are a status.
     *
     * @return empty if the digits are not hexadecimal, or too few
     */
    static Optional<ShortData> read(int bits, String hex) {
        if (bits < Byte.SIZE || hex.length() * 4L < bits || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            return Optional.empty();
        }
        if (bits == Status.BITS) {
            return Optional.of(new Status(HexFormat.fromHexDigits(hex, 0, Status.BITS / 4)));
        }
        Optional<ShortData> location = bits < Location.BITS
                ? Optional.empty()
                : Location.read(new BigInteger(hex.substring(0, Location.BITS / 4), 16));
        return location.or(() -> Optional.of(new Other(HexFormat.fromHexDigits(hex, 0, 2))));
    }
}
