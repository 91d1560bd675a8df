package org.crosspatch.tetra.brew.message;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One Brew message, which fills one binary WebSocket frame. {@link BrewFormat} reads and writes them. */
public sealed interface BrewMessage {
    /** One that the gateway also sends. */
    sealed interface Sendable extends BrewMessage {}

    /** A radio comes, goes or changes its groups. */
    record Subscriber(Action action, int issi, Instant time, List<Integer> groups) implements Sendable {
        public enum Action {
            DEREGISTER(0),
            REGISTER(1),
            REREGISTER(2),
            AFFILIATE(8),
            DEAFFILIATE(9);

            final int type;

            Action(int type) {
                this.type = type;
            }
        }
    }

    /** A talker starts in a group. Repeated with the same UUID, it names a new talker or changes the priority. */
    record GroupTx(UUID call, int source, int group, int priority, int service) implements Sendable {
        public static final int SPEECH = 0;
    }

    /** From the talker's side, the end of an over; from the other side, its refusal. */
    record GroupIdle(UUID call, int cause) implements Sendable {}

    /** Somebody calls one subscriber. */
    record SetupRequest(UUID call, int source, int destination) implements BrewMessage {}

    record SetupReject(UUID call, int cause) implements Sendable {}

    record CallRelease(UUID call, int cause) implements BrewMessage {}

    /** Says whom the {@link Sds} with the same UUID is from and for. */
    record ShortTransfer(UUID call, int source, int destination) implements Sendable {}

    record Voice(UUID call, VoicePair speech) implements Sendable {}

    /** A status or a short data message. */
    record Sds(UUID call, int bits, String hex) implements Sendable {}

    record SdsReport(UUID call, int status) implements Sendable {
        public static final int DELIVERED = 0;
    }

    /**
     * The far end objects to a message: it was malformed, or else is not allowed.
     *
     * @param about that message, if it is quoted in full
     */
    record Objection(boolean malformed, @Nullable BrewMessage about) implements BrewMessage {}

    /** A class or type that the gateway has no use for. */
    record Other(int messageClass, int type) implements BrewMessage {}
}
