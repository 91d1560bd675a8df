package org.crosspatch.p25.word;

/** The byte that says what kind of call this is, in link control and on ISSI alike. */
public record ServiceOptions(int bits) {
    private static final int EMERGENCY = 0x80;
    private static final int ENCRYPTED = 0x40;
    private static final int NORMAL_PRIORITY = 4;

    /** A clear call of normal priority. */
    public static ServiceOptions of(boolean emergency) {
        return new ServiceOptions(NORMAL_PRIORITY | (emergency ? EMERGENCY : 0));
    }

    public boolean emergency() {
        return (bits & EMERGENCY) != 0;
    }

    public boolean encrypted() {
        return (bits & ENCRYPTED) != 0;
    }
}
