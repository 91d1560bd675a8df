package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Setup;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** When the controlling function answers its caller (TS 24.379 10.1.1.4.2 after step 15, and 6.3.3.3). A radio waits as a caller does. */
final class ControllingSetup implements Setup {
    private final GroupCall call;
    private final Invitations invitations;
    private final GroupDocument.Rules rules;
    private final Timer tng1;
    private boolean tng1Expired;
    private boolean unconfirmed;

    ControllingSetup(GroupCall call, Loop loop) {
        this.call = call;
        this.invitations = call.invitations();
        this.rules = call.group().rules();
        this.tng1 = new Timer(loop);
    }

    @Override
    public void begin() {
        invitations.inviteConstituents();
        invitations.inviteMembers();
        startTng1();
    }

    @Override
    public void onProgress(Leg leg, Content content) {
        unconfirmed |= content.has(Part.Flag.UNCONFIRMED);
        if (leg.kind() == Speaker.Kind.GROUP && content.info().isTrue(InfoField.REQUIRED)) {
            invitations.require(leg.party());
            startTng1();
        }
    }

    @Override
    public void onServerConnected() {
        answer(Content.EMPTY);
    }

    @Override
    public void review() {
        List<String> missing = invitations.requiredMissing();
        Optional<PeerFailure> refusal = invitations.requiredFailure();
        boolean givenUp = tng1Expired || refusal.isPresent();
        if (!missing.isEmpty() && givenUp && !rules.proceedWithoutRequired() && !call.isRadioEmergency()) {
            call.fail(new Refusal(
                    invitations.statusFor(refusal),
                    Warning.REQUIRED_MEMBERS_MISSING,
                    "6.3.3.3",
                    "The call needs " + String.join(", ", missing) + ", which did not join. "
                            + refusal.map(failure -> failure.loss().problem() + " ")
                                    .orElse("") + "Check on them, or let the group proceed without required members."));
        } else if (tng1Expired || !invitations.awaitsRequired()) {
            tng1.stop();
            reviewCount(missing.isEmpty() ? Content.EMPTY : Content.of(Warning.PROCEEDED_WITHOUT_REQUIRED));
        } else if (call.isRadioEmergency()) {
            reviewCount(Content.of(Warning.PROCEEDED_WITHOUT_REQUIRED));
        }
    }

    @Override
    public void stop() {
        tng1.stop();
    }

    private void reviewCount(Content warnings) {
        int needed = call.isRadioEmergency() ? Math.min(1, rules.minimumToStart()) : rules.minimumToStart();
        if (invitations.accepted() >= needed || !call.kind().invitesMembers()) {
            answer(warnings);
        } else if (unconfirmed && call.origin().leg() != null) {
            answer(warnings.plus(Part.Flag.UNCONFIRMED));
        } else if (!invitations.anyPending() && !call.isWaitingOutFault()) {
            call.fail(tooFew(needed));
        }
    }

    /** It gives the answer of whoever failed: the server, if the call is here for want of it. */
    private Refusal tooFew(int needed) {
        String clause = "10.1.1.4.2";
        Optional<PeerFailure> failure = call.serverInvitation().failure().or(invitations::bestFailure);
        String count = "The call needs " + needed + " to answer, and " + invitations.accepted() + " did. ";
        if (failure.isEmpty()) {
            return new Refusal(
                    480,
                    null,
                    clause,
                    count + "Check that members are affiliated and that the group's channels are linked.");
        }
        Warning warning = call.origin().leg() == null ? failure.get().warning() : null;
        return new Refusal(
                invitations.statusFor(failure),
                warning,
                clause,
                (needed > 1 ? count : "") + failure.get().loss());
    }

    private void startTng1() {
        if (invitations.hasRequired() && !tng1.isRunning() && !tng1Expired) {
            tng1.start(requiredTimeout(), () -> {
                tng1Expired = true;
                call.review();
            });
        }
    }

    /** A call that will go ahead anyway does so while a radio's first words are still held. */
    private Duration requiredTimeout() {
        Duration spare = call.timeToSpare();
        boolean hurried = call.origin().leg() == null && rules.proceedWithoutRequired();
        return hurried && spare.compareTo(rules.requiredTimeout()) < 0 ? spare : rules.requiredTimeout();
    }

    private void answer(Content content) {
        call.establish(content.plus(invitations.wasCutByLimit() ? Warning.TOO_MANY_PARTICIPANTS : null));
    }
}
