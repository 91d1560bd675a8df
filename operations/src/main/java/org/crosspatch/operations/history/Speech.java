package org.crosspatch.operations.history;

import org.crosspatch.core.account.OverAccount;

/** What became of an over's speech, from best to worst. That of a call is the worst of its overs. These are stored by name. */
public enum Speech {
    /** There was none, and nothing was wrong: a tap of the button. */
    NONE,
    /** Every destination was sent all of it. */
    DELIVERED,
    /** Somebody lacked some of it, but by no fault: a user was switched off, for example. */
    INCOMPLETE,
    /** Its account never came, or it is from release 0.1.0, which kept none. */
    UNKNOWN,
    /** A fault cost somebody some of it. */
    LOST;

    static Speech of(OverAccount account) {
        if (!account.faults().isEmpty()) {
            return LOST;
        }
        if (account.length().isZero()) {
            return NONE;
        }
        boolean whole = account.atSource() == null
                && !account.entries().isEmpty()
                && account.entries().stream().allMatch(entry -> entry.result() == OverAccount.Result.DELIVERED);
        return whole ? DELIVERED : INCOMPLETE;
    }

    Speech orWorse(Speech other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
