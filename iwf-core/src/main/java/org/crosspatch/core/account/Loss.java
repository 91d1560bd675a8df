package org.crosspatch.core.account;

/**
 * Why speech, or the news of an emergency, did not get somewhere.
 *
 * @param problem a sentence for a technician
 * @param remedy a sentence on what to do; empty if nothing needs doing
 */
public record Loss(Cause cause, String problem, String remedy) {
    /** In lower case, these are stored and label metrics. So none may be renamed. */
    public enum Cause {
        LINK_DOWN(true),
        /** The driver or its far end refused, cut or did not confirm the transmission. */
        TRANSMITTER_FAILED(true),
        /** Another over had the transmitter or the leg. */
        TRANSMITTER_BUSY(true),
        SYSTEM_UNREACHABLE(true),
        /** A system answered with a failure, or cannot be asked. */
        REFUSED(true),
        ON_HOLD(true),
        NO_KEY(true),
        WRONG_SOURCE(true),
        MALFORMED(true),
        /** The floor was granted, and nothing arrived. */
        NO_SPEECH(true),
        PACKET_LOSS(true),
        /** It waited longer than the hold time. */
        HELD_TOO_LONG(true),
        /** A talker that cannot be told lost the floor, or never had it. */
        NO_FLOOR(true),
        /** The group has nobody else. */
        NO_LISTENER(true),
        /** No group uses the talkgroup, or the gateway cannot carry such speech. */
        NOT_CARRIED(true),
        /** The gateway, the group or the channel was stopped. */
        STOPPED(true),
        /** The user is busy, switched off or slow to answer. */
        USER_UNAVAILABLE(false),
        /** The user joined or left during the over. */
        NOT_IN_CALL(false),
        /** Floor control gave another talker precedence, or told this one to stop. */
        FLOOR_CONTROL(false);

        private final boolean fault;

        Cause(boolean fault) {
            this.fault = fault;
        }

        /** False for what happens in a sound system too. That is recorded, but raises no alarm and spoils no call. */
        public boolean isFault() {
            return fault;
        }
    }

    @Override
    public String toString() {
        return (problem + " " + remedy).strip();
    }
}
