package org.crosspatch.tetra.brew;

import java.time.Duration;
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
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupIdle;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.BrewMessage.Voice;
import org.crosspatch.toolkit.link.StandingFaults;
import org.jspecify.annotations.Nullable;

/**
 * One talkgroup: who talks in it, and what each far end is being sent. The gateway's own over comes first. Otherwise a
 * radio's over is repeated to the other base stations, as any core would.
 */
final class BrewTalkgroup {
    private static final int NORMAL_END = 0;
    private static final String ASK_OPERATOR = "Ask its operator which ISSIs and talkgroups the gateway may use.";

    private static final Duration AFFILIATE_AGAIN = Duration.ofSeconds(30);

    /** A core confirms nothing, so an affiliation stands if it is not refused within this time. */
    private static final Duration OBJECTION_TIME = Duration.ofSeconds(5);

    private final BrewContext context;
    private final TalkgroupId talkgroup;
    /** Oldest first. */
    private final Map<BrewPeer, BrewIncomingOver> incoming = new LinkedHashMap<>();
    /** The over that each far end has been told of and is being sent. */
    private final Map<BrewPeer, GroupTx> announced = new HashMap<>();
    /** The last over that each far end refused. */
    private final Map<BrewPeer, UUID> refused = new HashMap<>();

    private final StandingFaults faults;
    private final Timer affiliation;
    private @Nullable BrewOutgoingOver outgoing;

    /** The last over whose end a far end missed, as its connection was lost. */
    private @Nullable UUID unfinished;

    BrewTalkgroup(BrewContext context, TalkgroupId talkgroup) {
        this.context = context;
        this.talkgroup = talkgroup;
        this.faults = StandingFaults.of(context.host, talkgroup);
        this.affiliation = new Timer(context.host.loop());
    }

    TalkgroupId id() {
        return talkgroup;
    }

    Transmission transmit(Talker talker, Transmission.Listener listener) {
        BrewOutgoingOver over = new BrewOutgoingOver(context, this, talkgroup, talker, listener);
        outgoing = over;
        announce();
        if (context.peers.isEmpty()) {
            over.cut("the link is down.");
        } else if (announced.isEmpty()) {
            context.count("overs_without_listener");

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
            if (Tetra.refusesGroup(idle.cause())) {
                reportRefused(from, Tetra.explainDisconnect(idle.cause()));
            }
            onRefusal(from, sent, from + " cut the over: " + Tetra.explainDisconnect(idle.cause()) + ".");
        }
    }

    void onOverRefused(BrewPeer from, UUID call) {
        GroupTx sent = announced.get(from);
        if (sent != null && sent.call().equals(call)) {
            reportRefused(from, "it objects to the talkgroup or to ISSI " + sent.source());
            onRefusal(from, sent, from + " refused the over.");
        }
    }

    void onAffiliationRefused(CoreConnection core) {
        faults.set(
                affiliation,
                "Talkgroup " + talkgroup + " cannot be joined at " + core
                        + ", so its calls will not reach the gateway.",
                ASK_OPERATOR);
        affiliation.start(AFFILIATE_AGAIN, () -> {
            affiliation.start(OBJECTION_TIME, () -> faults.clear(affiliation));
            core.affiliate(List.of(talkgroup));
        });
    }

    /** Those who took the gateway's over to its end accept the talkgroup. */
    void onSpeechSent() {
        announced.keySet().forEach(faults::clear);
    }

    void onConnected(BrewPeer party) {
        if (unfinished != null && !dueTo(party).map(GroupTx::call).equals(Optional.of(unfinished))) {
            party.send(new GroupIdle(unfinished, NORMAL_END));
        }
    }

    /** The far end is no longer among the channel's peers. */
    void onGone(BrewPeer party) {
        endIncoming(party);
        GroupTx cut = announced.remove(party);
        unfinished = cut == null ? unfinished : cut.call();
        refused.remove(party);
        faults.clear(party);
        affiliation.stop();
        faults.clear(affiliation);
        if (outgoing != null && context.peers.isEmpty()) {
            outgoing.cut("the connection to " + party + " was lost.");
        } else if (outgoing != null && cut != null && !outgoing.isComplete()) {
            outgoing.faults()
                    .set(
                            party,
                            "The connection to " + party + " was lost, so its radios miss the rest of the over.",
                            "Check that it runs, and the network to it.");
        }
        announce();
    }

    void onOutgoingOver() {
        outgoing = null;
        announce();
    }

    void close() {
        affiliation.stop();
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
        reportListeners();
    }

    private void reportListeners() {
        if (outgoing == null || outgoing.isComplete() || context.peers.isEmpty()) {
            return;
        }
        if (announced.isEmpty()) {
            outgoing.faults()
                    .set(
                            this,
                            "No radio at a base station has selected talkgroup " + talkgroup + ", so none hears it.",
                            "Select it on a radio. If one has it, switch that radio off and on, so that its station tells the gateway.");
        } else {
            outgoing.faults().clear(this);
        }
    }

    private void reportRefused(BrewPeer party, String why) {
        faults.set(party, "Talkgroup " + talkgroup + " is refused by " + party + ": " + why + ".", ASK_OPERATOR);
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
        } else if (outgoing != null) {
            outgoing.faults()
                    .set(
                            from,
                            "On talkgroup " + talkgroup + ", " + reason,
                            "Its radios missed the rest, so say it again.");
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
