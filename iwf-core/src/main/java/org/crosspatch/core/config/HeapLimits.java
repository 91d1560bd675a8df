package org.crosspatch.core.config;

/**
 * The limits that depend on Java's heap. A gateway that runs out of memory stops, with its calls, so it refuses a
 * configuration that it could not hold while changing it.
 */
public final class HeapLimits {
    public static final String REMEDY =
            "If all of it is needed, give Java more memory with -Xmx in CROSSPATCH_JAVA_OPTS.";

    private static final int MAX_VALUES = 3_000_000;
    private static final int MAX_RADIOS = 200_000;
    private static final int HEAP_BYTES_A_VALUE = 320;
    private static final int HEAP_BYTES_A_RADIO = 4096;
    private static final int ROUNDED_TO = 10_000;

    private HeapLimits() {}

    /** The most keys and values in a configuration, or in a change to it. */
    public static int forValues() {
        return within(MAX_VALUES, HEAP_BYTES_A_VALUE);
    }

    /** The most radios in a list of identities. */
    public static int forRadios() {
        return within(MAX_RADIOS, HEAP_BYTES_A_RADIO);
    }

    private static int within(int most, int bytesEach) {
        long fitting = Runtime.getRuntime().maxMemory() / bytesEach / ROUNDED_TO * ROUNDED_TO;
        return (int) Math.min(most, Math.max(ROUNDED_TO, fitting));
    }
}
