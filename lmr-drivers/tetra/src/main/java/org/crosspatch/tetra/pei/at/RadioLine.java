package org.crosspatch.tetra.pei.at;

import java.util.Optional;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.ShortData;
import org.jspecify.annotations.Nullable;

/** What one line from the radio says. A call is named by the instance number that the radio chose for it. */
public sealed interface RadioLine {
    /** The line that ends a command. */
    sealed interface Result extends RadioLine permits Ok, CmeError {}

    record Ok() implements Result {}

    /** A command, sent back by a radio whose echo is on. */
    record Echo() implements RadioLine {}

    /** A line about one call. */
    sealed interface OfCall extends RadioLine {
        int call();
    }

    /**
     * +CTICN.
     *
     * @param called absent if the radio does not say
     */
    record Incoming(
            int call,
            @Nullable RadioId caller,
            boolean individual,
            @Nullable TalkgroupId called,
            boolean emergency) implements OfCall {}

    /** +CTOCP. */
    record Progress(int call) implements OfCall {}

    /** +CTCC. */
    record Connected(int call) implements OfCall {}

    /** +CTXG, or with {@code interrupts} +CTXI. */
    record Grant(int call, To to, @Nullable RadioId talker, boolean interrupts) implements OfCall {

        public enum To {
            US,
            NOBODY,
            QUEUE,
            ANOTHER
        }
    }

    /** +CDTXC: nobody is talking. */
    record Ceased(int call) implements OfCall {}

    /** +CTXW: the network has paused the call. */
    record Paused(int call) implements OfCall {}

    /** +CTCR. */
    record Released(int call, int cause) implements OfCall {}

    /** +CREG. */
    record Registration(int state) implements RadioLine {
        private static final int SEARCHING = 0;
        private static final int HOME = 1;
        private static final int REJECTED = 3;
        private static final int VISITING = 5;

        /** Empty while the radio is on a network. */
        public Optional<String> problem() {
            return switch (state) {
                case HOME, VISITING -> Optional.empty();
                case SEARCHING -> Optional.of("The radio is searching for its network.");
                case REJECTED -> Optional.of("The network rejects the radio.");
                default -> Optional.of("The radio has no network.");
            };
        }
    }

    /** +CTGS; absent if no group is selected. */
    record Selected(@Nullable TalkgroupId group) implements RadioLine {}

    /** +CNUMF. */
    record OwnIdentity(RadioId issi) implements RadioLine {}

    /** +CTSDSR and the line of data after it. */
    record Message(@Nullable RadioId from, ShortData data) implements RadioLine {}

    /** The second +CMGS, which says whether a message left the radio. */
    record Sent(boolean succeeded) implements RadioLine {}

    /** Well-formed, and of no use to the gateway. */
    record Other() implements RadioLine {}

    /** Noise, or a known line without the fields that it needs. */
    record Garbled() implements RadioLine {}
}
