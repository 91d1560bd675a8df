package org.crosspatch.tetra.brew;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewMessage.Subscriber;

/** A base station that has logged in, and which of its radios listen to the channel's talkgroups. */
final class BaseStation implements BrewPeer {
    /** One listener is enough for a talkgroup to be sent, so those beyond this number lose nothing. */
    private static final int MAX_LISTENERS = 2000;

    private final BrewLink.Peer peer;
    private final Map<TalkgroupId, Set<Integer>> listeners = new LinkedHashMap<>();

    BaseStation(BrewLink.Peer peer, List<TalkgroupId> talkgroups) {
        this.peer = peer;
        talkgroups.forEach(talkgroup -> listeners.put(talkgroup, new HashSet<>()));
    }

    void onSubscriber(Subscriber news) {
        Stream<Set<Integer>> named =
                news.groups().stream().flatMap(group -> Stream.ofNullable(listeners.get(new TalkgroupId(group))));
        switch (news.action()) {
            case AFFILIATE ->
                named.filter(radios -> radios.size() < MAX_LISTENERS).forEach(radios -> radios.add(news.issi()));
            case DEAFFILIATE -> named.forEach(radios -> radios.remove(news.issi()));
            case DEREGISTER -> listeners.values().forEach(radios -> radios.remove(news.issi()));
            case REGISTER, REREGISTER -> {
                // A radio keeps its groups when it registers again.
            }
        }
    }

    List<TalkgroupId> talkgroupsOf(int issi) {
        return listeners.entrySet().stream()
                .filter(group -> group.getValue().contains(issi))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public BrewLink.Peer peer() {
        return peer;
    }

    @Override
    public boolean wants(TalkgroupId talkgroup) {
        return !listeners.getOrDefault(talkgroup, Set.of()).isEmpty();
    }

    /** A base station takes any ISSI from its core. */
    @Override
    public void introduce(int issi) {}

    @Override
    public String toString() {
        return "the base station at " + peer.name();
    }
}
