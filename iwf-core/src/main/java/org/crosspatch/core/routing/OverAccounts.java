package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SilentMeter;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.time.Loop;

/** Opens and settles the accounts of one group's overs, those in which no speech arrived included. */
final class OverAccounts {
    /** A shorter press with no speech is a tap of the button. */
    private static final Duration SHORTEST_SILENT_OVER = Duration.ofSeconds(2);

    /** Speech that stopped this long before its permit did was not ended by its talker. */
    private static final Duration BROKEN_OFF = Duration.ofSeconds(1);

    private static final Loss STOPPED_BY_FLOOR = new Loss(Loss.Cause.FLOOR_CONTROL, "The talker lost the floor.", "");

    private record Awaited(TalkPermit permit, long sinceNanos) {}

    private final Loop loop;
    private final SpeechRouter.Owner owner;
    private final Listeners listeners;

    /** The permits of legs from which no speech has come yet. */
    private final Map<Speaker, Awaited> awaited = new HashMap<>();

    OverAccounts(Loop loop, SpeechRouter.Owner owner, Listeners listeners) {
        this.loop = loop;
        this.owner = owner;
        this.listeners = listeners;
    }

    void onPermitBegan(TalkPermit permit) {
        if (permit.speaker().kind() != Speaker.Kind.RADIO) {
            // What was thrown away before has nothing to do with this over.
            permit.speaker().takeReceiveLoss();
            awaited.put(permit.speaker(), new Awaited(permit, loop.nanoTime()));
        }
    }

    /** A burst belongs to a permit from now on. */
    void onPermitted(RoutedBurst routed, TalkPermit permit) {
        awaited.remove(permit.speaker());
        routed.ledger().name(permit.user());
        owner.onPermitted(routed.call(), permit, routed.meter());
    }

    void onPermitEnded(Speaker speaker) {
        Awaited silent = awaited.remove(speaker);
        if (silent == null) {
            return;
        }
        Optional<Loss> why = speaker.takeReceiveLoss();
        if (why.isPresent() || loop.nanoTime() - silent.sinceNanos() >= SHORTEST_SILENT_OVER.toNanos()) {
            OverLedger ledger = new OverLedger(owner.callId());
            ledger.name(silent.permit().user());
            ledger.onSourceLost(why.orElseGet(() -> nothingArrived(speaker)));
            noteRecipients(speaker, ledger);
            SpeechMeter meter = new SilentMeter();
            owner.onPermitted(owner.callId(), silent.permit(), meter);
            owner.onAccount(speaker, meter, ledger.settle(new Burst.Outcome(Duration.ZERO, null, Map.of())));
        }
    }

    /** Notes who should be hearing a burst, while its call is still there to say. */
    void noteRecipients(RoutedBurst routed) {
        if (!routed.isClosed()) {
            noteRecipients(routed.speaker(), routed.ledger());
        }
    }

    /** Drops a burst. Speech that a leg sent without the floor has no account. */
    void settle(RoutedBurst routed) {
        Speaker speaker = routed.speaker();
        OverLedger ledger = routed.ledger();
        if (speaker.kind() != Speaker.Kind.RADIO && routed.permit() == null) {
            routed.drop(outcome -> {});
            return;
        }
        noteRecipients(routed);
        if (speaker.kind() == Speaker.Kind.RADIO && !routed.hasEnded()) {
            ledger.onSourceLost(ledger.whyTalkerHeld().orElse(STOPPED_BY_FLOOR));
        } else if (!routed.isPlayedOut() && ledger.whyTalkerHeld().isEmpty()) {
            ledger.onTalkerHeld(STOPPED_BY_FLOOR);
        }
        if (routed.silenceAtFinish().compareTo(BROKEN_OFF) >= 0) {
            boolean timedOut = speaker.kind() != Speaker.Kind.RADIO
                    && routed.silenceAtFinish().compareTo(owner.endOfSpeech()) >= 0;
            speaker.takeReceiveLoss()
                    .or(() -> timedOut ? Optional.of(stoppedArriving(speaker)) : Optional.empty())
                    .ifPresent(ledger::onSourceLost);
        }
        routed.drop(outcome -> owner.onAccount(speaker, routed.meter(), ledger.settle(outcome)));
    }

    private void noteRecipients(Speaker speaker, OverLedger ledger) {
        listeners.all().stream()
                .map(Listener::recipient)
                .filter(each -> !each.equals(speaker.recipient()))
                .forEach(ledger::expect);
        owner.absentees().forEach((recipient, why) -> {
            if (!recipient.equals(speaker.recipient())) {
                why.ifPresentOrElse(loss -> ledger.onAbsent(recipient, loss), () -> ledger.expect(recipient));
            }
        });
    }

    private static Loss stoppedArriving(Speaker speaker) {
        return new Loss(
                Loss.Cause.PACKET_LOSS,
                "The talker's speech stopped arriving from system "
                        + speaker.recipient().link() + ", and the floor was not released.",
                "Check the talker's signal, and the network between it and the gateway.");
    }

    private static Loss nothingArrived(Speaker speaker) {
        return new Loss(
                Loss.Cause.NO_SPEECH,
                "The floor was granted, but no speech arrived from system "
                        + speaker.recipient().link() + ".",
                "Check that it can reach media.address on all of media.ports, and that no firewall is in the way. Behind NAT, set media.public-address.");
    }
}
