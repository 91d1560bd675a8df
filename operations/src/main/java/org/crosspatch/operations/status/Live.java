package org.crosspatch.operations.status;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** The values that say what the gateway is doing now. */
public final class Live {
    /** The level of silence; levels are in dB below full scale, from this up to 0. */
    public static final int SILENCE = -96;

    private Live() {}

    /**
     * Everything at one moment. Groups, channels and systems are in the configuration's order, alarms most urgent first, the others newest first.
     *
     * @param healthy false if the control loop did not answer, and the groups are then as last seen
     * @param notices the last 100 things that drivers found odd
     * @param events the last 100 things that happened in groups
     */
    public record Snapshot(
            Instant at,
            String version,
            Instant startedAt,
            boolean healthy,
            List<Group> groups,
            List<Channel> channels,
            List<SystemStatus> systems,
            List<Alarm> alarms,
            List<Notice> notices,
            List<Event> events) {}

    /**
     * One group.
     *
     * @param talkers none, one, or two in a dual floor
     * @param alerts the users whose emergency alert stands
     * @param participants how many users and radios are known to be in the call
     * @param connecting whether its call is still being set up, so that nobody hears anything yet
     * @param emergencies those that stand, and those whose end somebody has yet to be told
     */
    public record Group(
            String id,
            Role role,
            Urgency urgency,
            List<Talker> talkers,
            List<Party> alerts,
            int participants,
            List<Patch> talkgroups,
            @Nullable String regroupedInto,
            List<Leg> legs,
            boolean connecting,
            List<Emergency> emergencies) {}

    /**
     * One MCPTT leg of a call, and what is encrypted on it.
     *
     * @param party the user, or the group whose server it leads to
     * @param signallingProtected whether its system requires TLS
     * @param keyGroup the group whose key protects its speech; absent while that is in clear
     */
    public record Leg(
            String party,
            String system,
            boolean signallingProtected,
            boolean speechProtected,
            boolean floorControlProtected,
            @Nullable String keyGroup) {}

    /**
     * A user or a radio.
     *
     * @param id the MCPTT ID; empty if a server does not say who talks
     * @param alias empty if there is none
     * @param fleet the one in which the radio has that number; empty for the unnamed fleet
     */
    public record Party(String id, @Nullable Integer radio, String alias, String fleet) {
        public Party(String id, @Nullable Integer radio, String alias) {
            this(id, radio, alias, "");
        }

        public static Party of(@Nullable McpttId user, Identities identities) {
            return of(user, null, identities);
        }

        /** A user with numbers in several fleets is named by that of the talkgroup that it was heard on. */
        public static Party of(@Nullable McpttId user, @Nullable Talkgroup heardOn, Identities identities) {
            return among(user, Stream.ofNullable(heardOn), identities);
        }

        /** The same, by the first of these talkgroups in whose fleet it has a number. */
        public static Party among(@Nullable McpttId user, Stream<Talkgroup> talkgroups, Identities identities) {
            if (user == null) {
                return new Party("", null, "");
            }
            String alias = identities.alias(user);
            return Stream.concat(
                            talkgroups.flatMap(on -> identities.address(user, on).stream()),
                            identities.addresses(user).stream())
                    .findFirst()
                    .map(address -> new Party(
                            user.uri(),
                            address.radio().number(),
                            alias,
                            address.fleet().name()))
                    .orElseGet(() -> new Party(user.uri(), null, alias));
        }

        /** A radio's number as it stands in a sentence. */
        public static String spell(String radio, String fleet) {
            return fleet.isEmpty() ? radio : radio + " of fleet " + fleet;
        }

        /** The same for its own number; empty if it has none. */
        public String number() {
            return radio == null ? "" : spell(radio.toString(), fleet);
        }
    }

    public enum Side {
        MCPTT,
        RADIO;

        public static Side of(boolean onRadio) {
            return onRadio ? RADIO : MCPTT;
        }
    }

    /** The gateway's part in a group's call. */
    public enum Role {
        NO_CALL,
        CONTROLLING,
        NON_CONTROLLING,
        PARTICIPATING
    }

    /** Somebody who is being heard, and how loud. */
    public record Talker(Party party, Side side, boolean overriding, int level) {}

    /** A group's talkgroup on a channel; the number is absent on a channel that has none. */
    public record Patch(String channel, @Nullable Integer talkgroup, boolean linked) {}

    /**
     * One channel.
     *
     * @param keyed whether the gateway is transmitting on it
     * @param receiving whether a radio is being heard on it
     * @param parrotUntil when parrot mode ends; absent if it is off
     * @param counters those above zero, by name
     */
    public record Channel(
            String name,
            String driver,
            boolean linked,
            boolean keyed,
            boolean receiving,
            boolean outOfService,
            @Nullable Instant parrotUntil,
            int receiveLevel,
            int transmitLevel,
            Map<String, Long> counters) {}

    /**
     * Something that is wrong now.
     *
     * @param id a new one each time that it is raised
     * @param subject like {@code channel ridge}
     */
    public record Alarm(
            long id,
            String subject,
            Severity severity,
            String problem,
            String remedy,
            Instant since,
            @Nullable Acknowledgement acknowledged) {}

    /** Who has said that they are seeing to an alarm. */
    public record Acknowledgement(String by, Instant at) {}

    /**
     * Key-ups on one channel, to one destination, whose speech reached no group for one cause.
     *
     * @param talkgroup absent on a channel that has none, and if they were calls to one radio
     * @param calledRadio absent unless they were
     * @param talker the latest
     */
    public record UncarriedKeyUp(
            String channel,
            @Nullable Integer talkgroup,
            @Nullable Integer calledRadio,
            Party talker,
            Loss why,
            long count,
            Instant first,
            Instant latest) {}

    public record Notice(Instant at, String channel, String sentence) {}

    /** What happened in a group, which is empty if none was named. */
    public record Event(Instant at, GroupEvent.Kind kind, String group, String sentence) {}
}
