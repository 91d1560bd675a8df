package org.crosspatch.tetra.brew;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupIdle;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.BrewMessage.Voice;
import org.jspecify.annotations.Nullable;

/**
 * One talkgroup: who talks in it, and what each far end is being sent. The gateway's own over comes first. Otherwise a
 * radio's over is repeated to the other base stations, as any core would.
 */
final class BrewTalkgroup {
    private static final int NORMAL_END = 0;

    private final BrewContext context;
    private final TalkgroupId talkgroup;
    /** Oldest first. */
    private final Map<BrewPeer, BrewIncomingOver> incoming = new LinkedHashMap<>();
    /** The over that each far end has been told of and is being sent. */
    private final Map<BrewPeer, GroupTx> announced = new HashMap<>();
    /** The last over that each far end refused. */
    private final Map<BrewPeer, UUID> refused = new HashMap<>();

    private @Nullable BrewOutgoingOver outgoing;

    BrewTalkgroup(BrewContext context, TalkgroupId talkgroup) {
        this.context = context;
        this.talkgroup = talkgroup;
    }

    Transmission transmit(Talker talker, Transmission.Listener listener) {
        BrewOutgoingOver over = new BrewOutgoingOver(context, this, talkgroup, talker, listener);
        outgoing = over;
        announce();
        if (context.peers.isEmpty()) {
            over.cut("the link is down.");
        } else if (announced.isEmpty()) {
            context.count("overs_without_listener");
            context.host.notice(
                    "No radio at a base station has selected talkgroup " + talkgroup + ", so none hears it.");
        } else {
            context.count("overs_sent");
        }
        return over;
    }

    void onGroupTx(BrewPeer from, GroupTx start) {
        GroupTx sent = announced.get(from);
        if (sent != null && sent.call().equals(start.call())) {
            if (sent.source() == start.source()) {
                return; // An echo.
            }
            onRefusal(from, sent, from + " gave the talkgroup to radio " + start.source() + ".");
        }
        BrewIncomingOver over = incoming.get(from);
        if (over == null
                || !over.start().call().equals(start.call())
                || over.start().source() != start.source()) {
            endIncoming(from);
            over = new BrewIncomingOver(context, start, this::announce);
            incoming.put(from, over);
        }
        over.onStart(start);
    }

    /** False if the voice belongs to no over in this talkgroup. */
    boolean onVoice(BrewPeer from, Voice voice) {
        BrewIncomingOver over = incoming.get(from);
        if (over == null || !over.start().call().equals(voice.call())) {
            return false;
        }
        over.onVoice(voice.speech());
        carry(voice);
        return true;
    }

    void onGroupIdle(BrewPeer from, GroupIdle idle) {
        BrewIncomingOver over = incoming.get(from);
        GroupTx sent = announced.get(from);
        if (over != null && over.start().call().equals(idle.call())) {
            endIncoming(from);
            announce();
        } else if (sent != null && sent.call().equals(idle.call())) {
            onRefusal(from, sent, from + " cut the over: " + Tetra.explainDisconnect(idle.cause()) + ".");
        }
    }

    /** The far end is no longer among the channel's peers. */
    void onGone(BrewPeer party) {
        endIncoming(party);
        announced.remove(party);
        refused.remove(party);
        if (outgoing != null && context.peers.isEmpty()) {
            outgoing.cut("the connection to " + party + " was lost.");
        }
        announce();
    }

    void onOutgoingOver() {
        outgoing = null;
        announce();
    }

    void close() {
        List.copyOf(incoming.keySet()).forEach(this::endIncoming);
        if (outgoing != null) {
            outgoing.abort();
        }
        announce();
    }

    /** Sends voice to those who have been told of its over. */
    void carry(Voice voice) {
        announced.forEach((party, over) -> {
            if (over.call().equals(voice.call())) {
                party.send(voice);
            }
        });
    }

    /** Tells each far end whatever has changed in what it is to hear. One that comes late joins the over there. */
    void announce() {
        for (BrewPeer party : context.peers.values()) {
            GroupTx next = dueTo(party).orElse(null);
            GroupTx last = next == null ? announced.remove(party) : announced.put(party, next);
            if (last != null && (next == null || !next.call().equals(last.call()))) {
                party.send(new GroupIdle(last.call(), NORMAL_END));
            }
            if (next != null && !next.equals(last)) {
                party.introduce(next.source());
                party.send(next);
            }
        }
    }

    private Optional<GroupTx> dueTo(BrewPeer party) {
        BrewIncomingOver own = incoming.get(party);
        Optional<GroupTx> onAir = outgoing != null
                ? Optional.of(outgoing.start())
                : incoming.values().stream()
                        .filter(BrewIncomingOver::isOpen)
                        .min(Comparator.comparing(over -> !over.isEmergency()))
                        .filter(over -> !over.equals(own))
                        .map(BrewIncomingOver::start);
        return onAir.filter(over -> party.wants(talkgroup) && !over.call().equals(refused.get(party)));
    }

    /** No GROUP_IDLE goes back: a core has forgotten the over by now, and would object. */
    private void onRefusal(BrewPeer from, GroupTx over, String reason) {
        announced.remove(from);
        refused.put(from, over.call());
        if (outgoing != null && announced.isEmpty()) {
            outgoing.cut(reason);
        } else {
            context.host.notice("On talkgroup " + talkgroup + ", " + reason);
        }
    }

    private void endIncoming(BrewPeer from) {
        BrewIncomingOver over = incoming.remove(from);
        if (over != null) {
            over.end();
        }
    }
}
