package org.crosspatch.keys.identity;

import java.util.Optional;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;

/** Curve points as both RFCs write them: 04, x, y. */
final class Points {
    private static final byte UNCOMPRESSED = 4;

    private Points() {}

    static Optional<ECPoint> decode(ECCurve curve, byte[] octets, int length) {
        if (octets.length != length || octets[0] != UNCOMPRESSED) {
            return Optional.empty();
        }
        try {
            return Optional.of(curve.decodePoint(octets)).filter(ECPoint::isValid);
        } catch (IllegalArgumentException offTheCurve) {
            return Optional.empty();
        }
    }
}
