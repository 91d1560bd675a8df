package org.crosspatch.analog.console;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ClientTransaction;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.jspecify.annotations.Nullable;

/** One attempt to call the console, on the SIP thread. */
final class CallAttempt {
    /** How the attempt ends; exactly one is told, unless it is cancelled. */
    interface Outcome {
        void answered(SipDialog dialog, Hop hop, SipMessage answer);

        void failed(String why);
    }

    private final SipEndpoint endpoint;
    private final Outcome outcome;
    private final ClientTransaction invite;
    private final Timer timeout;

    /** The tags of the answers so far: a repeated 200 only needs its ACK again. */
    private final Set<String> answers = new HashSet<>();

    private @Nullable InitialRequest opening;
    private boolean over;

    CallAttempt(
            SipEndpoint endpoint, Settings settings, String resource, ConsoleOfferAnswer offerAnswer, Outcome outcome) {
        this.endpoint = endpoint;
        this.outcome = outcome;
        SipAddress peer =
                ConsoleSettings.address(settings.get(ConsoleSettings.TRANSPORT), settings.get(ConsoleSettings.PEER));
        Hop hop = Hop.to(peer);
        timeout = new Timer(endpoint.loop());
        timeout.start(SipTimes.TRANSACTION, () -> fail("the console does not answer"));
        invite = endpoint.request(
                hop,
                local -> {
                    // Only now is our own address known, if the channel listens on all of them.
                    opening = new InitialRequest(uri(resource, local), uri(resource, peer), hop);
                    return ConsoleCall.introducing(
                            opening.request("INVITE"), resource, local, offerAnswer.offer(local));
                },
                this::onResponse);
    }

    void cancel() {
        over = true;
        timeout.stop();
        invite.cancel();
    }

    private void onResponse(SipMessage response) {
        if (response.isSuccess()) {
            onAnswer(Objects.requireNonNull(opening), response);
        } else if (response.status() >= 300) {
            fail(explain(response));
        }
    }

    private void onAnswer(InitialRequest sent, SipMessage response) {
        SipDialog dialog = sent.dialog(response);
        endpoint.acknowledge(sent.hop(), dialog.ack(response.sequence()));
        if (!answers.add(dialog.remoteTag())) {
            return;
        }
        if (over) {
            endpoint.request(sent.hop(), local -> dialog.request("BYE"), ignored -> {});
        } else {
            over = true;
            timeout.stop();
            outcome.answered(dialog, sent.hop(), response);
        }
    }

    private void fail(String why) {
        if (!over) {
            cancel();
            outcome.failed(why);
        }
    }

    private static String explain(SipMessage refusal) {
        if (refusal.isLocal()) {
            return "the console does not answer";
        }
        return "the console refused it with " + refusal.status()
                + switch (refusal.status()) {
                    case 401, 407 -> ": it wants a password, so set it to trust the gateway's address instead";
                    case 403 -> ": it does not accept calls from the gateway's address";
                    case 404, 484, 604 -> ": it does not know that name, so check 'resources'";
                    case 486, 600 -> ": it is busy";
                    case 415, 488, 606 -> ": it cannot use the audio that was offered, so check 'codec'";
                    default -> "";
                };
    }

    private static String uri(String resource, SipAddress at) {
        return "sip:" + resource + "@" + SipUri.hostPort(at);
    }
}
