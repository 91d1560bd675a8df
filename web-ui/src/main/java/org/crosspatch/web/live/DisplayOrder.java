package org.crosspatch.web.live;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.operations.status.Live;

/** Puts first what a technician must see first. Otherwise the configuration's order stays, so that rows do not jump. */
public final class DisplayOrder {
    /** Which groups to show. */
    public enum Show {
        ALL,
        ACTIVE,
        TROUBLE
    }

    private DisplayOrder() {}

    public static List<Live.Group> groups(Live.Snapshot snapshot, String text, Show show) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        return snapshot.groups().stream()
                .filter(group -> switch (show) {
                    case ALL -> true;
                    case ACTIVE -> isUrgent(group) || isInCall(group);
                    case TROUBLE -> isUrgent(group) || hasLinkDown(group) || hasEndUntold(group);
                })
                .filter(group -> wanted.isEmpty()
                        || words(group)
                                .anyMatch(word -> word.toLowerCase(Locale.ROOT).contains(wanted)))
                .sorted(Comparator.comparingInt(DisplayOrder::rank))
                .toList();
    }

    public static List<Live.Channel> channels(Live.Snapshot snapshot) {
        return snapshot.channels().stream()
                .sorted(Comparator.comparing(Live.Channel::linked))
                .toList();
    }

    public static List<SystemStatus> systems(Live.Snapshot snapshot) {
        return snapshot.systems().stream()
                .sorted(Comparator.comparing(system -> !Boolean.FALSE.equals(system.reachable())))
                .toList();
    }

    /** Whether an emergency or alert of the group has ended, and somebody has yet to be told so. */
    public static boolean hasEndUntold(Live.Group group) {
        return group.emergencies().stream()
                .flatMap(each -> Stream.ofNullable(each.ending()))
                .flatMap(ending -> ending.untold().stream())
                .anyMatch(Emergency.Untold::canBeTold);
    }

    public static List<Live.Group> urgent(Live.Snapshot snapshot) {
        return snapshot.groups().stream()
                .filter(DisplayOrder::isUrgent)
                .sorted(Comparator.comparingInt(DisplayOrder::rank))
                .toList();
    }

    public static Live.Channel channel(Live.Snapshot snapshot, String name) throws RefusedException {
        return snapshot.channels().stream()
                .filter(channel -> channel.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "No channel named " + name + " is running. Look in the list of channels."));
    }

    public static boolean isUrgent(Live.Group group) {
        return group.urgency() != Urgency.NORMAL || !group.alerts().isEmpty();
    }

    public static boolean isInCall(Live.Group group) {
        return group.role() != Live.Role.NO_CALL;
    }

    private static boolean hasLinkDown(Live.Group group) {
        return group.talkgroups().stream().anyMatch(patch -> !patch.linked());
    }

    private static int rank(Live.Group group) {
        if (isUrgent(group)) {
            return group.urgency() == Urgency.EMERGENCY || !group.alerts().isEmpty() ? 0 : 1;
        }
        if (isInCall(group)) {
            return group.talkers().isEmpty() ? 3 : 2;
        }
        return hasLinkDown(group) ? 4 : 5;
    }

    private static Stream<String> words(Live.Group group) {
        Stream<String> patches = group.talkgroups().stream()
                .map(patch -> patch.channel() + " " + Objects.toString(patch.talkgroup(), ""));
        Stream<String> talkers = group.talkers().stream()
                .map(Live.Talker::party)
                .map(party -> party.alias() + " " + party.id() + " " + party.number());
        return Stream.concat(Stream.of(group.id()), Stream.concat(patches, talkers));
    }
}
