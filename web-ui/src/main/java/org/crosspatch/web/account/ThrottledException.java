package org.crosspatch.web.account;

/** Too many wrong guesses; nothing was checked. */
public final class ThrottledException extends Exception {
    private final long seconds;

    ThrottledException(long seconds) {
        super("Too many wrong tries. Wait " + (seconds < 120 ? seconds + " seconds" : (seconds + 59) / 60 + " minutes")
                + ", then try again.");
        this.seconds = seconds;
    }

    public long seconds() {
        return seconds;
    }
}
