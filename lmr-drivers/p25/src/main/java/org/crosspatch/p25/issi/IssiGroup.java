package org.crosspatch.p25.issi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.toolkit.link.StandingFaults;
import org.jspecify.annotations.Nullable;

/**
 * One talkgroup and its call. As its home, the gateway has a leg to each serving RFSS; as a serving RFSS, one leg to the
 * home. A home calls every peer that has not deregistered, since a restart makes it forget who registered, and they may
 * not register again for a day.
 */
final class IssiGroup implements IssiLeg.Owner {
    private static final long DEFAULT_EXPIRES_SECONDS = 86_400;

    private final IssiContext context;
    private final TalkgroupId talkgroup;
    private final String id;
    private final List<PeerRfss> peers;
    private final @Nullable Registration registration;
    private final Set<PeerRfss> deregistered = new HashSet<>();
    private final Map<PeerRfss, IssiLeg> legs = new LinkedHashMap<>();
    private final Deque<OutboundSpurt> outbound = new ArrayDeque<>();
    private final StandingFaults faults;

    /** Peers that have registered or joined a call, and so are known to use this talkgroup. */
    private final Set<PeerRfss> members = new HashSet<>();

    /** Those of a home's several peers that do not have this talkgroup, which is no fault. */
    private final Set<PeerRfss> nonMembers = new HashSet<>();

    private final Map<PeerRfss, String> whyLeft = new HashMap<>();
    private final Timer hang;
    private boolean gatewayInCall;
    private boolean emergency;

    /** With no {@code home}, the gateway is the home. */
    IssiGroup(IssiContext context, TalkgroupId talkgroup, @Nullable PeerRfss home, List<PeerRfss> allPeers) {
        this.context = context;
        this.talkgroup = talkgroup;
        this.id = (home == null ? context.messages().own() : home.name()).groupId(talkgroup);
        this.peers = home == null ? allPeers : List.of(home);
        this.faults = StandingFaults.of(context.host(), talkgroup);
        this.registration = home == null ? null : new Registration(context, talkgroup, home, faults);
        this.hang = context.timer();
    }

    @Override
    public TalkgroupId talkgroup() {
        return talkgroup;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public boolean isHome() {
        return registration == null;
    }

    boolean isWith(PeerRfss peer) {
        return peers.contains(peer);
    }

    Transmission transmit(Talker talker, Transmission.Listener listener) {
        return enqueue(talker, null, listener);
    }

    @Override
    public Transmission relay(IssiLeg from, Talker talker, Transmission.Listener listener) {
        return enqueue(talker, from.peer(), listener);
    }

    @Override
    public boolean hasOthersThan(IssiLeg leg) {
        return isHome() && peers.stream().anyMatch(peer -> !peer.equals(leg.peer()) && isWanted(peer));
    }

    @Override
    public Optional<String> absence(@Nullable PeerRfss source) {
        return peers.stream()
                .filter(peer -> !peer.equals(source)
                        && !deregistered.contains(peer)
                        && !nonMembers.contains(peer)
                        && !hasJoined(peer))
                .map(this::whyAbsent)
                .findFirst();
    }

    /** The call may end while the link is down. The gateway says how it stands when the link returns. */
    void linkDown() {
        gatewayInCall = false;
        emergency = false;
        faults.clear(nonMembers);
    }

    void callChanged(boolean active, boolean inEmergency) {

        gatewayInCall = active;
        emergency = active && inEmergency;
        if (active) {
            inviteMissing(emergency);
        } else if (!hang.isRunning()) {
            releaseIfIdle();
        }
    }

    void peerChanged(PeerRfss peer) {
        if (!isWith(peer)) {
            return;
        }
        if (peer.isReachable()) {
            Optional.ofNullable(registration).ifPresent(at -> at.register(() -> {}));
            if (gatewayInCall) {
                inviteMissing(emergency);
            }
            return;
        }
        faults.clear(peer);
        Optional.ofNullable(registration).ifPresent(Registration::pause);
        deregistered.remove(peer);
        Optional.ofNullable(legs.get(peer)).ifPresent(leg -> leg.hangUp("RFSS " + peer + " does not answer."));
    }

    void register(SipPort.Incoming incoming, PeerRfss peer) {
        SipMessage request = incoming.request();
        long expires = request.number("Expires").orElse(DEFAULT_EXPIRES_SECONDS);
        SipMessage accepted = context.messages().accept(incoming, id).with("Expires", expires);
        faults.clear(peer);
        if (expires == 0) {
            deregistered.add(peer);
            incoming.respond(accepted);
            Optional.ofNullable(legs.get(peer)).ifPresent(leg -> leg.hangUp(peer.name() + " has left the talkgroup."));
            return;
        }
        deregistered.remove(peer);
        admit(peer);
        context.count("registrations_accepted");
        // Any call allowed, emergency too and pre-empting; talkers interrupted by priority; clear only; no telephone.
        incoming.respond(accepted.withBodies(List.of(Parameters.body(
                "g-access:1",
                "g-pri:1",
                "g-ecap:1",
                "g-eprempt:1",
                "g-rfhangt:0",
                "g-ccsetupT:0",
                "g-intmode:1",
                "g-sec:1",
                "g-ic:0",
                "g-icsecstart:0"))));
        if (gatewayInCall) {
            inviteMissing(emergency);
        }
    }

    void invited(SipPort.Incoming incoming, PeerRfss peer) {
        IssiLeg old = legs.get(peer);
        if (old != null && old.isDialog(incoming.request().callId())) {
            old.answer(incoming);
        } else if (!incoming.request().tag("To").isEmpty()) {
            incoming.respond(context.messages().answer(incoming, 481));
        } else if (old != null && old.isCalling() && isHome()) {
            // Both called at once. The home's call stands.
            incoming.respond(context.messages().refuse(incoming, IssiRefusal.COLLIDING_CALL));
        } else {
            join(incoming, new IssiLeg(context, this, peer));
        }
    }

    /** Returns false if the peer has no such call. */
    boolean hangUp(PeerRfss peer, String callId) {
        IssiLeg leg = legs.get(peer);
        if (leg == null || !leg.isDialog(callId)) {
            return false;
        }
        leg.close(peer.name() + " ended the call.");
        return true;
    }

    void close() {
        while (!outbound.isEmpty()) {
            // Last first, so that no queued spurt is started.
            outbound.getLast().fail("The channel was closed.");
        }
        List.copyOf(legs.values()).forEach(leg -> leg.hangUp("The channel was closed."));
        Optional.ofNullable(registration).ifPresent(Registration::deregister);
        hang.stop();
    }

    @Override
    public void legChanged() {
        peers.stream().filter(this::hasJoined).forEach(this::admit);
        Optional.ofNullable(outbound.peekFirst()).ifPresent(spurt -> spurt.legsChanged(List.copyOf(legs.values())));
    }

    @Override
    public void legRefused(IssiLeg leg, SipMessage response) {
        PeerRfss peer = leg.peer();
        if (response.status() == IssiRefusal.UNKNOWN_GROUP.status() && peers.size() > 1 && !members.contains(peer)) {
            nonMembers.add(peer);
        } else {
            faults.set(
                    peer,
                    peer.name() + " refuses calls on talkgroup " + talkgroup + " (" + IssiMessages.describe(response)
                            + ").",
                    "Ask its operator to allow group " + id + " across the link, as clear, full-rate voice.");
        }
        if (nonMembers.containsAll(peers)) {
            faults.set(
                    nonMembers,
                    "No peer knows talkgroup " + talkgroup + ".",
                    "Check its number, and have group " + id + " set up on the other systems.");
        }
    }

    @Override
    public void legClosed(IssiLeg leg, String reason) {
        if (legs.remove(leg.peer(), leg)) {
            whyLeft.put(leg.peer(), reason);
            Optional.ofNullable(outbound.peekFirst()).ifPresent(spurt -> spurt.explain(reason));
            legChanged();
        }
    }

    @Override
    public void registerThen(Runnable retry) {
        Objects.requireNonNull(registration).register(retry);
    }

    /** Only a home ends a silent call: a serving RFSS that left would not be called again until the next one. */
    @Override
    public void activity() {
        if (isHome()) {
            hang.start(context.get(IssiSettings.HANG_TIME), this::releaseIfIdle);
        }
    }

    private void join(SipPort.Incoming incoming, IssiLeg leg) {
        if (!leg.answer(incoming)) {
            return;
        }
        IssiLeg old = legs.put(leg.peer(), leg);
        if (old != null) {
            old.hangUp(leg.peer().name() + " has started a new call.");
        }
        deregistered.remove(leg.peer());
        inviteMissing(emergency || leg.wasCalledInEmergency());
        legChanged();
    }

    private Transmission enqueue(Talker talker, @Nullable PeerRfss source, Transmission.Listener listener) {
        OutboundSpurt spurt = new OutboundSpurt(context, this, talker, source, listener, this::finished);
        outbound.addLast(spurt);
        if (outbound.size() == 1) {
            begin(spurt);
        }
        return spurt.transmission();
    }

    private void begin(OutboundSpurt spurt) {
        inviteMissing(emergency || spurt.isEmergency());
        spurt.begin(List.copyOf(legs.values()));
    }

    private void finished(OutboundSpurt spurt) {
        boolean wasFirst = spurt.equals(outbound.peekFirst());
        outbound.remove(spurt);
        activity();
        if (wasFirst && !outbound.isEmpty()) {
            begin(outbound.getFirst());
        }
    }

    private void inviteMissing(boolean inEmergency) {
        for (PeerRfss peer : peers) {
            if (isWanted(peer) && !legs.containsKey(peer)) {
                IssiLeg leg = new IssiLeg(context, this, peer);
                if (leg.call(inEmergency)) {
                    legs.put(peer, leg);
                }
            }
        }
        activity();
    }

    private String whyAbsent(PeerRfss peer) {
        if (!peer.isReachable()) {
            return "RFSS " + peer + " does not answer.";
        }
        String why = legs.containsKey(peer) ? null : whyLeft.get(peer);
        return why == null ? peer.name() + " has not joined the call." : why;
    }

    private boolean hasJoined(PeerRfss peer) {
        IssiLeg leg = legs.get(peer);
        return leg != null && leg.port().isConnected();
    }

    private void admit(PeerRfss peer) {
        members.add(peer);
        nonMembers.remove(peer);
        whyLeft.remove(peer);
        faults.clear(peer);
        faults.clear(nonMembers);
    }

    private boolean isWanted(PeerRfss peer) {
        return peer.isReachable() && !deregistered.contains(peer);
    }

    private void releaseIfIdle() {
        if (!isHome() || gatewayInCall) {
            return;
        }
        if (outbound.isEmpty() && legs.values().stream().noneMatch(IssiLeg::isReceiving)) {
            List.copyOf(legs.values()).forEach(leg -> leg.hangUp("The call is over."));
        } else {
            activity();
        }
    }
}
