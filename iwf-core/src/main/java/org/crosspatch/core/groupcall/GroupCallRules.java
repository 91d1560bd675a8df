package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.floor.FloorParticipant;
import org.crosspatch.core.floor.FloorPolicy;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;

/** When a call that the gateway controls ends (TS 24.379 6.3.8.1), and what its floor needs to know. */
final class GroupCallRules implements FloorPolicy {
    /** A server that ignores floor requests this long is given up even where no other call can take its place. */
    private static final Duration DEAD_SERVER = Duration.ofSeconds(12);

    /** After a split, a group that is still regrouped finishes its exchange; its next call goes to the server again. */
    private static final Duration REGROUPED_HANG_TIME = Duration.ofSeconds(3);

    private final GroupCall call;
    private final Group group;
    private final Timer tng3;
    private boolean unviable;
    private boolean abandoned;

    GroupCallRules(GroupCall call, Group group, Loop loop) {
        this.call = call;
        this.group = group;
        this.tng3 = new Timer(loop);
    }

    /** 6.3.3.5: TNG3 runs while the gateway controls the call and the group is not in emergency, and restarts in full. */
    void reviewTng3(boolean controlling) {
        Duration limit = group.rules().maxDuration();
        if (limit == null || !controlling || group.urgency().isEmergency()) {
            tng3.stop();
        } else if (!tng3.isRunning()) {
            tng3.start(limit, () -> call.release("it reached the group's maximum duration"));
        }
    }

    /** Where the group says so, the call ends once the last words have been played. */
    void onInitiatorLeft() {
        abandoned = group.rules().endsWithInitiator() && call.server().isEmpty();
        if (!abandoned) {
            return;
        }
        call.speech().afterPlayout(() -> {
            if (abandoned && call.server().isEmpty()) {
                call.release("the user who started it left");
            }
            abandoned = false;
        });
    }

    /**
     * Somebody calls in. If the call was about to end for want of its initiator, it goes on as theirs, and this is true:
     * a moment later they would have started one of their own.
     */
    boolean keepForNewCaller() {
        boolean wasAbandoned = abandoned;
        abandoned = false;
        return wasAbandoned;
    }

    void endIfUnviable() {
        if (!unviable && reasonToEnd().isPresent()) {
            unviable = true;
            call.speech().afterPlayout(() -> {
                unviable = false;
                reasonToEnd().ifPresent(call::release);
            });
        }
    }

    /** Why the call cannot go on, if so. Radios count, or a call among them would end at once. */
    private Optional<String> reasonToEnd() {
        if (call.serverGroup().isPresent()) {
            return call.legs().isEmpty() && group.patches().isEmpty()
                    ? Optional.of("nobody here is left in it")
                    : Optional.empty();
        }
        if (mustReachServer()) {
            return Optional.empty();
        }
        if (call.kind().lastsWhileJoined()) {
            return participants() == 0 ? Optional.of("nobody is left in it") : Optional.empty();
        }
        if (call.session().awaitsLink()) {
            return Optional.empty();
        }
        if (hasOnlyOneParticipant()) {
            return Optional.of("fewer than two are left in it");
        }
        boolean tooFew = !group.urgency().isEmergency()
                && !group.isTemporary()
                && call.session().affiliatedCount() < group.rules().minimumAffiliated();
        return tooFew ? Optional.of("too few members are affiliated") : Optional.empty();
    }

    /** A leg keeps the protection that it began with, so it must not outlive a change of that setting. */
    void endIfProtectionChanged(List<PartnerSystem> systems) {
        call.allLegs().stream()
                .map(leg -> leg.peer().system())
                .filter(then -> systems.stream()
                        .anyMatch(now -> now.domain().equals(then.domain())
                                && (!now.protection().equals(then.protection())
                                        || now.tls().required() != then.tls().required()
                                        || !now.xml().equals(then.xml()))))
                .findFirst()
                .ifPresent(system -> call.release("the protection of " + system.name() + " has been changed"));
    }

    @Override
    public FloorIndicator indicator() {
        FloorIndicator kind = call.kind().isOneWay()
                ? FloorIndicator.BROADCAST
                : group.urgency().level().indicator();
        boolean temporary = group.isTemporary()
                || call.serverGroup().filter(id -> !id.equals(group.id())).isPresent();
        return temporary ? kind.plus(FloorIndicator.TEMPORARY_GROUP) : kind;
    }

    /** A radio cannot be shown that a call is a broadcast, and its words would be lost for the whole hang time. */
    @Override
    public boolean isBroadcastListener(FloorParticipant participant) {
        return call.kind().isOneWay()
                && participant.kind() != Speaker.Kind.RADIO
                && !participant.equals(call.origin().leg());
    }

    @Override
    public Urgency urgencyOf(McpttId user) {
        return group.urgency().declaredBy(user);
    }

    @Override
    public int preEmptivePriority() {
        return group.config().preEmptivePriority();
    }

    @Override
    public boolean allowsDualFloor() {
        return group.config().dualFloor();
    }

    /** A constituent group stands for many. */
    @Override
    public boolean hasOnlyOneParticipant() {
        return participants() < 2 && call.legs().stream().noneMatch(leg -> leg.kind() == Speaker.Kind.GROUP);
    }

    /** A call that is here only for want of room or of its server lasts no longer than its over, unless the server may yet answer. */
    @Override
    public Duration hangTime() {
        if (!call.isAdmitted()
                || (!call.session().isHomedHere() && !call.serverInvitation().isHopeful())) {
            return Duration.ofMillis(100);
        }
        return call.link().hasSplit()
                        && !call.serverInvitation().isHopeful()
                        && call.session().upstreamGroup().isPresent()
                ? REGROUPED_HANG_TIME
                : group.rules().hangTime();
    }

    @Override
    public void onInactive() {
        if (mustReachServer()) {
            return;
        }
        if (!call.kind().lastsWhileJoined() || call.legs().isEmpty()) {
            call.release("nobody talked for the hang time");
        }
    }

    @Override
    public Optional<String> transmitterBusy(FloorParticipant talker) {
        return call.session().transmitters().busy(call.session(), talker);
    }

    @Override
    public void onServerSlow() {
        call.liveness().askServer();
    }

    @Override
    public void onServerSilent(Duration silence) {
        // A server that has restarted takes a new call, in time for the speech that is being held.
        boolean canCallAgain =
                !call.session().isHomedHere() || group.regroupedInto().isPresent();
        if (canCallAgain || !hasOnlyOneParticipant() || silence.compareTo(DEAD_SERVER) >= 0) {
            call.link().split("it does not answer floor requests", true);
        }
    }

    @Override
    public void record(GroupEvent.Kind kind, String sentence) {
        call.record(kind, sentence);
    }

    /** Only this call can tell the server of the emergency, or join its chat group. */
    private boolean mustReachServer() {
        return (call.urgency() == Urgency.EMERGENCY || call.isStanding())
                && call.serverInvitation().isHopeful();
    }

    private int participants() {
        return call.legs().size() + call.session().linkedTalkgroups().size();
    }
}
