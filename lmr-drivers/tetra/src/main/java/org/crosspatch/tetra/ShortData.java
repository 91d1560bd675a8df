package org.crosspatch.tetra;

import java.util.HexFormat;
import java.util.Optional;
import org.crosspatch.core.driver.Position;
import org.jspecify.annotations.Nullable;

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

    /**
     * A report of the Location Information Protocol.
     *
     * @param position absent if the radio has no fix
     */
    record Location(@Nullable Position position, boolean emergency) implements ShortData {}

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
        return LipReader.read(bits, hex).or(() -> Optional.of(new Other(HexFormat.fromHexDigits(hex, 0, 2))));
    }
}
