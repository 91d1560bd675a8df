package org.crosspatch.tetra;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.driver.Position;
import org.jspecify.annotations.Nullable;

/** Reads the short and the long report of the Location Information Protocol (ETSI TS 100 392-18-1). */
final class LipReader {
    private static final int PROTOCOL = 0x0A;
    private static final int SHORT_PDU = 0;
    private static final int LONG_PDU = 1;
    private static final int LONG_REPORT = 3;

    /** The flag that says that a reason follows, which is 0, and the reason. */
    private static final int EMERGENCY_REASON = 2;

    private static final int REASON_BITS = 9;
    private static final int SHORT_VELOCITY_BITS = 11;
    private static final int LARGEST_BOUNDED_ERROR = 5;

    // The length of each kind of time, shape and velocity.
    private static final List<Integer> TIME_BITS = List.of(0, 2, 22);
    private static final List<Integer> SHAPE_BITS = List.of(0, 49, 55, 72, 61, 67, 84, 70, 87, 100, 52);
    private static final List<Integer> VELOCITY_BITS = List.of(0, 7, 10, 15, 21, 15, 21, 32);

    private static final int NO_SHAPE = 0;
    private static final int CIRCLE = 2;
    private static final int CIRCLE_WITH_ALTITUDE = 5;
    private static final int POINT_WITH_ERROR = 10;

    private final String hex;
    private int at;

    private LipReader(String hex) {
        this.hex = hex;
    }

    /** Empty if it is another protocol or message, or is cut short. The digits must hold that many bits. */
    static Optional<ShortData> read(int bits, String hex) {
        LipReader reader = new LipReader(hex);
        Optional<ShortData> report = reader.report();
        return reader.at <= bits ? report : Optional.empty();
    }

    private Optional<ShortData> report() {
        if (take(8) != PROTOCOL) {
            return Optional.empty();
        }
        int pdu = take(2);
        if (pdu == SHORT_PDU) {
            at += 2; // The age.
            Position position = place(POINT_WITH_ERROR);
            at += SHORT_VELOCITY_BITS;
            return Optional.of(new ShortData.Location(position, take(REASON_BITS) == EMERGENCY_REASON));
        }
        return pdu == LONG_PDU && take(4) == LONG_REPORT ? longReport() : Optional.empty();
    }

    private Optional<ShortData> longReport() {
        int time = take(2);
        if (time >= TIME_BITS.size()) {
            return Optional.empty();
        }
        at += TIME_BITS.get(time);
        int shape = take(4);
        if (shape >= SHAPE_BITS.size()) {
            return Optional.empty();
        }
        Position position = shape == NO_SHAPE ? null : place(shape);
        int velocity = take(3);
        at += VELOCITY_BITS.get(velocity) + 1; // And the request for an acknowledgement.
        return Optional.of(new ShortData.Location(position, take(REASON_BITS) == EMERGENCY_REASON));
    }

    /** Zero in both coordinates is taken for a radio that has no fix. */
    private @Nullable Position place(int shape) {
        int end = at + SHAPE_BITS.get(shape);
        int longitude = takeSigned(25);
        int latitude = takeSigned(24);
        Integer accuracy = accuracy(shape);
        at = end;
        return longitude == 0 && latitude == 0
                ? null
                : new Position(latitude * 180.0 / (1 << 24), longitude * 360.0 / (1 << 25), accuracy);
    }

    private @Nullable Integer accuracy(int shape) {
        if (shape == CIRCLE || shape == CIRCLE_WITH_ALTITUDE) {
            return (int) Math.ceil(2 * Math.pow(1.2, take(6) + 5) - 4);
        }
        if (shape != POINT_WITH_ERROR) {
            return null;
        }
        int error = take(3);
        return error > LARGEST_BOUNDED_ERROR ? null : Integer.valueOf(2 * (int) Math.pow(10, error));
    }

    private int takeSigned(int width) {
        return take(width) << (Integer.SIZE - width) >> (Integer.SIZE - width);
    }

    /** Bits past the last digit read as zero. */
    private int take(int width) {
        int value = 0;
        for (int end = at + width; at < end; at++) {
            int digit = at / 4 < hex.length() ? HexFormat.fromHexDigit(hex.charAt(at / 4)) : 0;
            value = (value << 1) | ((digit >> (3 - at % 4)) & 1);
        }
        return value;
    }
}
