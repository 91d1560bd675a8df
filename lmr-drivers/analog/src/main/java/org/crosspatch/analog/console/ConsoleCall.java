package org.crosspatch.analog.console;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.dialog.DialogId;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** One established call, on the SIP thread. Its requests go to the neighbour it began with, whatever Contact says. */
final class ConsoleCall {
    static final String ALLOW = "INVITE, ACK, BYE, CANCEL, OPTIONS";

    private static final int MISSED_KEEP_ALIVES = 3;

    /** Whose call it is. */
    interface Owner {
        String resource();

        void agreed(AgreedMedia agreedMedia);

        void ended(ConsoleCall call, String why);
    }

    /** An INVITE whose 200 waits for its ACK, which brings the answer if the 200 made the offer. */
    private record Accepted(ServerTransaction invite, boolean answerDue) {}

    private final SipEndpoint endpoint;
    private final SipDialog dialog;
    private final Hop hop;
    private final ConsoleOfferAnswer offerAnswer;
    private final Duration keepAlive;
    private final Owner owner;
    private final Timer probe;
    private final Timer silence;
    private final Timer ackDue;
    private @Nullable Accepted accepted;
    private boolean ended;

    ConsoleCall(
            SipEndpoint endpoint,
            SipDialog dialog,
            Hop hop,
            ConsoleOfferAnswer offerAnswer,
            Duration keepAlive,
            Owner owner) {
        this.endpoint = endpoint;
        this.dialog = dialog;
        this.hop = hop;
        this.offerAnswer = offerAnswer;
        this.keepAlive = keepAlive;
        this.owner = owner;
        probe = new Timer(endpoint.loop());
        silence = new Timer(endpoint.loop());
        ackDue = new Timer(endpoint.loop());
    }

    /** An INVITE or its 200, with our address and our side of the audio. */
    static SipMessage introducing(SipMessage message, String resource, SipAddress local, Sdp description) {
        return message.with("Contact", "<" + SipUri.at(resource, local) + ">")
                .with("Allow", ALLOW)
                .withBodies(List.of(description.toBody()));
    }

    DialogId id() {
        return dialog.id();
    }

    /** Starts asking the console now and then whether the call still stands. */
    void supervise() {
        probe.start(keepAlive, this::ask);
        heard();
    }

    /**
     * Answers the first INVITE or a later one, and returns the terms if it held an offer.
     *
     * @throws UnusableMediaException after refusing it; the call then goes on as it was
     */
    Optional<AgreedMedia> accept(ServerTransaction invite) throws UnusableMediaException {
        Optional<ConsoleOfferAnswer.Agreement> agreement = agree(invite);
        Sdp description =
                agreement.map(ConsoleOfferAnswer.Agreement::answer).orElseGet(() -> offerAnswer.offer(invite.local()));
        dialog.refreshTarget(invite.request());
        invite.respond(introducing(invite.response(200), owner.resource(), invite.local(), description));
        stopAwaitingAck();
        accepted = new Accepted(invite, agreement.isEmpty());
        ackDue.start(SipTimes.TRANSACTION, () -> hangUp("the console did not confirm it"));
        return agreement.map(ConsoleOfferAnswer.Agreement::agreedMedia);
    }

    void onRequest(ServerTransaction transaction) throws UnusableMediaException {
        if (!dialog.admits(transaction)) {
            return;
        }
        heard();
        switch (transaction.request().method()) {
            case "INVITE" -> accept(transaction).ifPresent(owner::agreed);
            case "BYE" -> {
                transaction.respond(200);
                end("the console hung up");
            }
            default -> transaction.respond(transaction.response(200).with("Allow", ALLOW));
        }
    }

    void onAck(SipMessage ack) {
        Accepted waiting = accepted;
        if (waiting != null && waiting.invite().request().sequence() == ack.sequence()) {
            stopAwaitingAck();
            if (waiting.answerDue()) {
                takeAnswer(ack);
            }
        }
    }

    /** Agrees to the answer to our offer, or else hangs up. */
    void takeAnswer(SipMessage message) {
        try {
            owner.agreed(offerAnswer.accept(ConsoleOfferAnswer.descriptionIn(message)));
        } catch (UnusableMediaException e) {
            hangUp(String.valueOf(e.getMessage()));
        }
    }

    void hangUp(String why) {
        if (!ended) {
            endpoint.request(hop, local -> dialog.request("BYE"), response -> {});
            end(why);
        }
    }

    private Optional<ConsoleOfferAnswer.Agreement> agree(ServerTransaction invite) throws UnusableMediaException {
        try {
            return invite.request().hasBody()
                    ? Optional.of(
                            offerAnswer.answer(ConsoleOfferAnswer.descriptionIn(invite.request()), invite.local()))
                    : Optional.empty();
        } catch (UnusableMediaException e) {
            invite.refuse(488, "The offer cannot be used: " + e.getMessage());
            throw e;
        }
    }

    private void ask() {
        probe.start(keepAlive, this::ask);
        endpoint.request(hop, local -> dialog.request("OPTIONS"), response -> {
            // Any other answer shows that the console is there, even a refusal of OPTIONS (RFC 3261 12.2.1.2).
            if (response.status() == 481) {
                end("the console no longer knows it");
            } else if (!ended && !response.isLocal() && response.status() >= 200 && response.status() != 408) {
                heard();
            }
        });
    }

    private void heard() {
        silence.start(keepAlive.multipliedBy(MISSED_KEEP_ALIVES), () -> hangUp("the console has stopped answering"));
    }

    private void stopAwaitingAck() {
        if (accepted != null) {
            accepted.invite().acknowledged();
            accepted = null;
        }
        ackDue.stop();
    }

    private void end(String why) {
        if (!ended) {
            ended = true;
            stopAwaitingAck();
            probe.stop();
            silence.stop();
            owner.ended(this, why);
        }
    }
}
