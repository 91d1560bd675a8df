package org.crosspatch.keys.identity;

import java.math.BigInteger;
import java.util.Optional;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;

/** Parameter set 1 (RFC 6509 appendix A): the curve y^2 = x^3 - 3x over a prime of 1024 bits. */
final class SakkeCurve {
    static final int FIELD_BYTES = 128;
    static final int POINT_BYTES = 1 + 2 * FIELD_BYTES;

    /** p. */
    static final BigInteger PRIME =
            hex("997abb1f0a563fda65c61198dad0657a416c0ce19cb48261be9ae358b3e01a2ef40aab27e2fc0f1b228730"
                    + "d531a59cb0e791b39ff7c88a19356d27f4a666a6d0e26c6487326b4cd4512ac5cd65681ce1b6aff4a83185"
                    + "2a82a7cf3c521c3c09aa9f94d6af56971f1ffce3e82389857db080c5df10ac7ace87666d807afea85feb");
    /** q, the order of the base point: (p + 1) / 4. */
    static final BigInteger ORDER = PRIME.add(BigInteger.ONE).shiftRight(2);
    /** g, the pairing of the base point with itself. */
    static final BigInteger PAIRED_BASE =
            hex("66fc2a432b6ea392148f15867d623068c6a87bd1fb94c41e27fabe658e015a87371e94744c96feda449ae9"
                    + "563f8bc446cbfda85d5d00ef577072da8f541721beee0faed1828eab90b99dfb0138c7843355df0460b4a9"
                    + "fd74b4f1a32bcafa1ffad682c033a7942bcce3720f20b9b7b0403c8cae87b7a0042acde0fab36461ea46");

    private static final ECCurve CURVE =
            new ECCurve.Fp(PRIME, PRIME.subtract(BigInteger.valueOf(3)), BigInteger.ZERO, ORDER, BigInteger.valueOf(4));

    /** P. */
    static final ECPoint BASE = CURVE.createPoint(
            hex("53fc09ee332c29ad0a7990053ed9b52a2b1a2fd60aec69c698b2f204b6ff7cbfb5edb6c0f6ce2308ab10db"
                    + "9030b09e1043d5f22cdb9dfa55718bd9e7406ce8909760af765dd5bccb337c86548b72f2e1a702c3397a60"
                    + "de74a7c1514dba66910dd5cfb4cc80728d87ee9163a5b63f73ec80ec46c4967e0979880dc8abeae63895"),
            hex("0a8249063f6009f1f9f1f0533634a135d3e82016029906963d778d821e141178f5ea69f4654ec2b9e7f7f5"
                    + "e5f0de55f66b598ccf9a140b2e416cff0ca9e032b970dae117ad547c6ccad696b5b7652fe0ac6f1e80164a"
                    + "a989492d979fc5a4d5f213515ad7e9cb99a980bdad5ad5bb4636adb9b5706a67dcde75573fd71bef16d7"));

    private SakkeCurve() {}

    /** Empty unless the octets are an uncompressed point of the base point's group. */
    static Optional<ECPoint> point(byte[] octets) {
        return Points.decode(CURVE, octets, POINT_BYTES);
    }

    private static BigInteger hex(String digits) {
        return new BigInteger(digits, 16);
    }
}
