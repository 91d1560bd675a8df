package org.crosspatch.tetra.brew;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewMessage.Subscriber;

/** The core that the gateway has joined, and the ISSIs that it has registered there over this connection. */
final class CoreConnection implements BrewPeer {
    static final int MAX_TALKERS = 1000;

    private final BrewLink.Peer peer;
    private final int ownIssi;
    /** The one who talked longest ago comes first. */
    private final Set<Integer> talkers = new LinkedHashSet<>();

    CoreConnection(BrewLink.Peer peer, int ownIssi) {
        this.peer = peer;
        this.ownIssi = ownIssi;
    }

    void join(List<TalkgroupId> talkgroups) {
        tell(Subscriber.Action.REGISTER, ownIssi);
        affiliate(talkgroups);
    }

    void affiliate(List<TalkgroupId> talkgroups) {
        if (!talkgroups.isEmpty()) {
            List<Integer> groups = talkgroups.stream().map(TalkgroupId::number).toList();
            send(new Subscriber(Subscriber.Action.AFFILIATE, ownIssi, Instant.now(), groups));
        }
    }

    void leave() {
        talkers.forEach(issi -> tell(Subscriber.Action.DEREGISTER, issi));
        tell(Subscriber.Action.DEREGISTER, ownIssi);
    }

    @Override
    public BrewLink.Peer peer() {
        return peer;
    }

    @Override
    public boolean wants(TalkgroupId talkgroup) {
        return true;
    }

    @Override
    public void introduce(int issi) {
        if (issi == ownIssi) {
            return;
        }
        if (!talkers.remove(issi)) {
            tell(Subscriber.Action.REGISTER, issi);
        }
        talkers.add(issi);
        if (talkers.size() > MAX_TALKERS) {
            int oldest = talkers.iterator().next();
            talkers.remove(oldest);
            tell(Subscriber.Action.DEREGISTER, oldest);
        }
    }

    @Override
    public String toString() {
        return "the core at " + peer.name();
    }

    private void tell(Subscriber.Action action, int issi) {
        send(new Subscriber(action, issi, Instant.now(), List.of()));
    }
}
