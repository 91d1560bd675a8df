package org.crosspatch.media;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.media.radio.ChannelConfig;

/**
 * Which loop runs each channel, group and call, permanently. A channel shares the loop of its group where it can, so that
 * speech between them wakes no other thread. Any thread may ask.
 */
final class Placement {
    private final int loops;
    private final Map<String, Integer> channels = new HashMap<>();
    private final Map<GroupId, Integer> groups = new HashMap<>();
    private int assigned;

    Placement(int loops) {
        this.loops = loops;
    }

    /** The groups of a channel with several are spread over the loops, as a trunked system may carry all of the gateway's calls. */
    synchronized int place(ChannelConfig channel) {
        Set<GroupId> served = Set.copyOf(channel.talkgroups().values());
        if (served.size() == 1) {
            GroupId group = served.iterator().next();
            channels.computeIfAbsent(channel.name(), name -> of(group));
            groups.putIfAbsent(group, of(channel.name()));
        }
        return of(channel.name());
    }

    synchronized int of(String channel) {
        return channels.computeIfAbsent(channel, name -> nextLoop());
    }

    synchronized int of(GroupId group) {
        return groups.computeIfAbsent(group, id -> nextLoop());
    }

    /** A group's calls share its loop, as a radio's speech is held before a call starts and may outlast it. */
    int of(CallId call) {
        GroupId group = call.group();
        return group != null ? of(group) : Math.floorMod(call.token().hashCode(), loops);
    }

    /**
     * Each round gives every loop one, but the rounds begin at different loops (the sum of the count's digits).
     * Otherwise a list in which busy and quiet channels alternate would put all the busy ones on one of two loops.
     */
    private int nextLoop() {
        int sum = 0;
        for (int rest = assigned++; rest > 0 && loops > 1; rest /= loops) {
            sum += rest % loops;
        }
        return sum % loops;
    }
}
