package org.crosspatch.keys.identity;

import static org.crosspatch.keys.identity.SakkeCurve.ORDER;
import static org.crosspatch.keys.identity.SakkeCurve.PRIME;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** The Tate-Lichtenbaum pairing (RFC 6508 3.2), and powers of its values. A value x + yi is known by y / x alone. */
final class Pairing {
    private static final BigInteger THREE = BigInteger.valueOf(3);

    /** An element of the field of p^2 elements, in which i^2 = -1. */
    private record Complex(BigInteger real, BigInteger imaginary) {
        static final Complex ONE = new Complex(BigInteger.ONE, BigInteger.ZERO);

        Complex times(Complex other) {
            return new Complex(
                    real.multiply(other.real)
                            .subtract(imaginary.multiply(other.imaginary))
                            .mod(PRIME),
                    real.multiply(other.imaginary)
                            .add(imaginary.multiply(other.real))
                            .mod(PRIME));
        }

        Complex squared() {
            return new Complex(
                    real.add(imaginary).multiply(real.subtract(imaginary)).mod(PRIME),
                    real.multiply(imaginary).shiftLeft(1).mod(PRIME));
        }

        BigInteger ratio() {
            return divide(imaginary, real);
        }
    }

    private record Affine(BigInteger x, BigInteger y) {
        static Affine of(ECPoint point) {
            ECPoint normal = point.normalize();
            return new Affine(
                    normal.getAffineXCoord().toBigInteger(),
                    normal.getAffineYCoord().toBigInteger());
        }

        BigInteger tangent() {
            return divide(THREE.multiply(x.multiply(x).subtract(BigInteger.ONE)), y.shiftLeft(1));
        }

        BigInteger slopeTo(Affine other) {
            return divide(y.subtract(other.y), x.subtract(other.x));
        }

        /** The sum with another point, given the slope of the line through both. */
        Affine plus(Affine other, BigInteger slope) {
            BigInteger sumX =
                    slope.multiply(slope).subtract(x).subtract(other.x).mod(PRIME);
            return new Affine(sumX, slope.multiply(x.subtract(sumX)).subtract(y).mod(PRIME));
        }

        /** The line through this point, evaluated at the image of another under the distortion map. */
        Complex lineAt(Affine other, BigInteger slope) {
            return new Complex(slope.multiply(other.x.add(x)).subtract(y).mod(PRIME), other.y);
        }
    }

    private Pairing() {}

    /** Miller's algorithm. Both points must be of order q. */
    static BigInteger of(ECPoint first, ECPoint second) {
        Affine start = Affine.of(first);
        Affine target = Affine.of(second);
        BigInteger steps = ORDER.subtract(BigInteger.ONE);
        Complex value = Complex.ONE;
        Affine current = start;
        for (int bit = steps.bitLength() - 2; bit >= 0; bit--) {
            BigInteger slope = current.tangent();
            value = value.squared().times(current.lineAt(target, slope));
            current = current.plus(current, slope);
            if (steps.testBit(bit)) {
                slope = current.slopeTo(start);
                value = value.times(current.lineAt(target, slope));
                current = current.plus(start, slope);
            }
        }
        return value.squared().squared().ratio();
    }

    static BigInteger power(BigInteger value, BigInteger exponent) {
        Complex base = new Complex(BigInteger.ONE, value);
        Complex result = Complex.ONE;
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = result.squared();
            if (exponent.testBit(bit)) {
                result = result.times(base);
            }
        }
        return result.ratio();
    }

    private static BigInteger divide(BigInteger dividend, BigInteger divisor) {
        return dividend.multiply(BigIntegers.modOddInverse(PRIME, divisor.mod(PRIME)))
                .mod(PRIME);
    }
}
