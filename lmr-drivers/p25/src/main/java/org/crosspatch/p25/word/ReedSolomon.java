package org.crosspatch.p25.word;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The three shortened Reed-Solomon codes of P25, over 6-bit symbols in GF(64) with x^6 + x + 1. */
public enum ReedSolomon {
    LINK_CONTROL(24, 12),
    ENCRYPTION_SYNC(24, 16),
    HEADER(36, 20);

    private static final int FIELD_POLYNOMIAL = 0x43;
    private static final int ORDER = 63;
    private static final int[] POWER = new int[ORDER];
    private static final int[] LOGARITHM = new int[ORDER + 1];

    static {
        int value = 1;
        for (int exponent = 0; exponent < ORDER; exponent++) {
            POWER[exponent] = value;
            LOGARITHM[value] = exponent;
            value <<= 1;
            if (value > ORDER) {
                value ^= FIELD_POLYNOMIAL;
            }
        }
    }

    private final int length; // n
    private final int dataLength; // k

    ReedSolomon(int length, int dataLength) {
        this.length = length;
        this.dataLength = dataLength;
    }

    /** How many wrong symbols it corrects. */
    public int correctable() {
        return (length - dataLength) / 2;
    }

    /** The data followed by its parity, both packed. */
    public byte[] encode(byte[] data) {
        int[] generator = generator();
        byte[] word = Arrays.copyOf(Hexbits.unpack(data), length);
        byte[] remainder = word.clone();
        for (int i = 0; i < dataLength; i++) {
            for (int j = 1; j < generator.length; j++) {
                remainder[i + j] ^= (byte) multiply(remainder[i], generator[j]);
            }
        }
        ByteBuffer.wrap(word).put(dataLength, remainder, dataLength, length - dataLength);
        return Hexbits.pack(word);
    }

    /** The corrected data of a packed code word; empty if it has more errors than the code can correct. */
    public Optional<byte[]> decode(byte[] coded) {
        byte[] word = Hexbits.unpack(coded);
        int[] syndromes = syndromes(word);
        int[] locator = errorLocator(syndromes);
        int[] evaluator = Arrays.copyOf(product(syndromes, locator), syndromes.length);
        int corrected = 0;
        for (int i = 0; i < length; i++) {
            int root = power(-(length - 1 - i));
            int slope = derivativeAt(locator, root);
            if (valueAt(locator, root) == 0 && slope != 0) {
                word[i] ^= (byte) divide(valueAt(evaluator, root), slope); // Forney
                corrected++;
            }
        }
        boolean valid =
                corrected <= correctable() && Arrays.stream(syndromes(word)).allMatch(s -> s == 0);
        return valid ? Optional.of(Hexbits.pack(Arrays.copyOf(word, dataLength))) : Optional.empty();
    }

    /** The polynomial with the roots alpha^1 to alpha^(n-k), highest power first. */
    private int[] generator() {
        int[] generator = {1};
        for (int root = 1; root <= length - dataLength; root++) {
            generator = product(generator, new int[] {1, power(root)});
        }
        return generator;
    }

    private int[] syndromes(byte[] word) {
        int[] syndromes = new int[length - dataLength];
        for (int i = 0; i < syndromes.length; i++) {
            for (byte symbol : word) {
                syndromes[i] = multiply(syndromes[i], power(i + 1)) ^ symbol;
            }
        }
        return syndromes;
    }

    /** Berlekamp-Massey. This polynomial, and those that it is used with, have the lowest power first. */
    private static int[] errorLocator(int[] syndromes) {
        int[] locator = new int[syndromes.length + 1];
        locator[0] = 1;
        int[] previous = locator.clone();
        int previousDiscrepancy = 1;
        int errors = 0;
        int shift = 1;
        for (int step = 0; step < syndromes.length; step++) {
            int discrepancy = 0;
            for (int i = 0; i <= errors; i++) {
                discrepancy ^= multiply(locator[i], syndromes[step - i]);
            }
            int[] before = locator.clone();
            int scale = divide(discrepancy, previousDiscrepancy);
            for (int i = shift; i < locator.length; i++) {
                locator[i] ^= multiply(scale, previous[i - shift]);
            }
            if (discrepancy != 0 && 2 * errors <= step) {
                errors = step + 1 - errors;
                previous = before;
                previousDiscrepancy = discrepancy;
                shift = 0;
            }
            shift++;
        }
        return locator;
    }

    private static int[] product(int[] left, int[] right) {
        int[] product = new int[left.length + right.length - 1];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                product[i + j] ^= multiply(left[i], right[j]);
            }
        }
        return product;
    }

    private static int valueAt(int[] polynomial, int x) {
        int value = 0;
        for (int i = polynomial.length - 1; i >= 0; i--) {
            value = multiply(value, x) ^ polynomial[i];
        }
        return value;
    }

    private static int derivativeAt(int[] polynomial, int x) {
        int value = 0;
        for (int i = 1; i < polynomial.length; i += 2) {
            value ^= multiply(polynomial[i], power(LOGARITHM[x] * (i - 1)));
        }
        return value;
    }

    private static int power(int exponent) {
        return POWER[Math.floorMod(exponent, ORDER)];
    }

    private static int multiply(int a, int b) {
        return a == 0 || b == 0 ? 0 : power(LOGARITHM[a] + LOGARITHM[b]);
    }

    private static int divide(int a, int b) {
        return a == 0 ? 0 : power(LOGARITHM[a] - LOGARITHM[b]);
    }
}
