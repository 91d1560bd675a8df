package org.crosspatch.core.call;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Listener;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.jspecify.annotations.Nullable;

/** A call's tie to the server that controls it, if it has one: how that server takes over, and how the gateway takes back. */
public final class ServerLink {
    public static final String FLOOR_TAKEN = "floor-taken";
    private static final String FLOOR_IDLE = "floor-idle";

    private final Call call;
    private @Nullable Leg server;
    private boolean awaitingAck;
    private boolean hasSplit;

    ServerLink(Call call) {
        this.call = call;
    }

    Optional<Leg> leg() {
        return Optional.ofNullable(server);
    }

    /** The server, once the switch to it is complete. */
    public Optional<Leg> confirmedLeg() {
        return leg().filter(any -> !awaitingAck);
    }

    boolean isAwaitingAck() {
        return awaitingAck;
    }

    public boolean hasSplit() {
        return hasSplit;
    }

    public GroupStatus.Role role() {
        if (server == null) {
            return GroupStatus.Role.CONTROLLING;
        }
        return call.isHomedHere() && !server.isForRadio()
                ? GroupStatus.Role.NON_CONTROLLING
                : GroupStatus.Role.PARTICIPATING;
    }

    /** Gives the floor to a server (TS 24.380 6.5.2.3, step 1). True if somebody here is talking. */
    public boolean attach(Leg controlling) {
        return attach(controlling, true);
    }

    private boolean attach(Leg controlling, boolean reportsTalkers) {
        server = controlling;
        applyKey();
        call.record(
                GroupEvent.Kind.ROLE_CHANGED,
                "The server of " + controlling.party() + " now runs the call, and grants the floor.");
        return call.floor().relayTo(controlling, isNonControlling(), reportsTalkers);
    }

    /** Answers the server's INVITE (TS 24.379 6.3.4.2.2.2). */
    void accept(Leg controlling, Content answer, boolean somebodyTalks) {
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.CALLED_PARTY, call.address().uri())
                .with(InfoField.FLOOR_STATE, somebodyTalks ? FLOOR_TAKEN : FLOOR_IDLE);
        controlling.accept(answer.plus(call.contact(false)).plus(isNonControlling() ? info : null), false);
        awaitingAck = true;
        call.speech().addListener(controlling, Listener.Role.UPSTREAM, Call.joinedLate(controlling));
    }

    /** 10.1.1.5.2.3: a server takes over the call in progress. A server that was here before has evidently lost its leg. */
    public void merge(AdmittedInvite caller) {
        call.receive(caller).ifPresent(controlling -> {
            leg().ifPresent(old -> call.discard(old, Call.left(old)));
            accept(controlling, Content.EMPTY, attach(controlling));
            call.setup().ifPresent(Setup::onServerConnected);
            call.review();
        });
    }

    /** The server has accepted our INVITE, perhaps while somebody here is talking. It hears them from their first word. */
    void onAccepted(Leg controlling, Loss whyLate) {
        attach(controlling, false);
        call.speech().addListener(controlling, Listener.Role.CALLED_UPSTREAM, whyLate);
        call.setup().ifPresent(Setup::onServerConnected);
    }

    /** The ACK completes the switch: the talker is reported, and then the queued requests go up. */
    void onAck(Leg controlling) {
        if (!awaitingAck) {
            return;
        }
        awaitingAck = false;
        List<FloorReport> talkers = call.floor().reports();
        if (!talkers.isEmpty() && isNonControlling()) {
            McpttInfo groups = McpttInfo.EMPTY
                    .with(InfoField.REQUEST_URI, controlling.party())
                    .with(InfoField.CALLING_GROUP, call.address().uri());
            controlling.info(Content.of(groups).plusAll(talkers));
        }
        call.review();
    }

    /** 10.1.1.5.2.4: the server is gone. The gateway takes the floor back, if enough are left for a call. */
    public void split(String why, boolean lost) {
        Leg gone = server;
        if (gone == null) {
            return;
        }
        PeerFailure failure = PeerFailure.lost(gone.peer().system(), why);
        if (lost) {
            call.speech().removeListener(gone.outlet(), failure.loss());
        }
        if (call.setup().isPresent() || !call.outlivesServer()) {
            call.release("the server of " + gone.party() + " has left it (" + why + ")", !lost);
            return;
        }
        call.record(
                GroupEvent.Kind.ROLE_CHANGED,
                "The server of " + gone.party() + " has left (" + why + "). The gateway controls the call again.");
        hasSplit = true;
        call.discard(gone, Call.left(gone));
        call.floor().takeBack();
        call.onServerGone(!lost);
        if (lost) {
            call.onLegLost(gone, failure);
        }
        call.review();
    }

    /** Keeps what a member is about to be offered or answered within what the server allows. */
    public void limit(Leg leg) {
        leg().filter(controlling -> !controlling.equals(leg))
                .ifPresent(controlling -> leg.offerAnswer().keepWithin(controlling.offerAnswer()));
    }

    void forget(Leg leg) {
        if (leg.equals(server)) {
            server = null;
            awaitingAck = false;
            applyKey();
        }
    }

    /** Speech is under the key of the group that the call runs on. A server that does not protect speech has no such key. */
    GroupId keyGroup() {
        return leg().map(Leg::protection)
                .filter(protection -> protection.required().speech())
                .map(LegProtection::keyGroup)
                .orElse(call.address());
    }

    private void applyKey() {
        GroupId keyGroup = keyGroup();
        call.legs().forEach(leg -> leg.useKeyOf(keyGroup));
    }

    private boolean isNonControlling() {
        return role() == GroupStatus.Role.NON_CONTROLLING;
    }
}
