package org.crosspatch.media.dsp;

/** Arithmetic on runs of samples. Values are on the 16-bit scale throughout. */
public final class Samples {
    private Samples() {}

    /** The nearest 16-bit sample; louder values clip. */
    public static short saturate(float value) {
        int rounded = (int) Math.rint(value);
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
    }

    /** The sum of {@code count} products. Four partial sums let the processor overlap the additions. */
    public static float dot(float[] a, int aStart, float[] b, int bStart, int count) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            sum0 += a[aStart + i] * b[bStart + i];
            sum1 += a[aStart + i + 1] * b[bStart + i + 1];
            sum2 += a[aStart + i + 2] * b[bStart + i + 2];
            sum3 += a[aStart + i + 3] * b[bStart + i + 3];
        }
        for (; i < count; i++) {
            sum0 += a[aStart + i] * b[bStart + i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /**
     * Four dot products of one run of {@code a}, with the runs of {@code b} that start at {@code shift} and at the three
     * places after it. They are stored at those places of {@code sums}. Each sample is read once, not four times.
     */
    public static void dotAtFourShifts(float[] a, int aStart, float[] b, int shift, int count, float[] sums) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        float b0 = b[shift];
        float b1 = b[shift + 1];
        float b2 = b[shift + 2];
        for (int i = 0; i < count; i++) {
            float value = a[aStart + i];
            float b3 = b[shift + 3 + i];
            sum0 += value * b0;
            sum1 += value * b1;
            sum2 += value * b2;
            sum3 += value * b3;
            b0 = b1;
            b1 = b2;
            b2 = b3;
        }
        sums[shift] = sum0;
        sums[shift + 1] = sum1;
        sums[shift + 2] = sum2;
        sums[shift + 3] = sum3;
    }

    /** Where the smallest value lies between two indexes, both included. */
    public static int indexOfLeast(float[] values, int first, int last) {
        int index = first;
        float least = values[first];
        for (int i = first + 1; i <= last; i++) {
            if (values[i] < least) {
                index = i;
                least = values[i];
            }
        }
        return index;
    }

    /** Scales a frame by a gain that moves evenly from one value to another, so that the change makes no click. */
    public static void ramp(short[] samples, int count, float fromGain, float toGain) {
        float step = (toGain - fromGain) / count;
        for (int n = 0; n < count; n++) {
            samples[n] = saturate(samples[n] * (fromGain + step * n));
        }
    }
}
