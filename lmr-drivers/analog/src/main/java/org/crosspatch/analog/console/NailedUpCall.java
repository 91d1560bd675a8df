package org.crosspatch.analog.console;

import java.util.Optional;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.DialogId;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Keeps one talkgroup's call up, on the SIP thread: by calling again, or by taking the console's newest call. */
final class NailedUpCall implements ConsoleCall.Owner {
    /** What the audio side must know; told on the SIP thread. */
    interface Listener {
        void connected(AgreedMedia agreedMedia);

        void disconnected(String why);
    }

    private final SipEndpoint endpoint;
    private final Settings settings;
    private final String resource;
    private final ConsoleOfferAnswer.Ports ports;
    private final Listener listener;
    private final Timer redial;
    private @Nullable CallAttempt attempt;
    private @Nullable ConsoleCall call;
    private boolean closed;

    NailedUpCall(
            SipEndpoint endpoint,
            Settings settings,
            String resource,
            ConsoleOfferAnswer.Ports ports,
            Listener listener) {
        this.endpoint = endpoint;
        this.settings = settings;
        this.resource = resource;
        this.ports = ports;
        this.listener = listener;
        redial = new Timer(endpoint.loop());
    }

    @Override
    public String resource() {
        return resource;
    }

    Optional<ConsoleCall> call(DialogId id) {
        return Optional.ofNullable(call).filter(current -> current.id().equals(id));
    }

    void dial() {
        ConsoleOfferAnswer offerAnswer = offerAnswer();
        attempt = new CallAttempt(endpoint, settings, resource, offerAnswer, new CallAttempt.Outcome() {
            @Override
            public void answered(SipDialog dialog, Hop hop, SipMessage answer) {
                ConsoleCall answered = newCall(dialog, hop, offerAnswer);
                adopt(answered);
                answered.takeAnswer(answer);
            }

            @Override
            public void failed(String why) {
                endpoint.count("calls_failed");
                lost(why);
            }
        });
    }

    /** A console that calls again has lost its earlier call, so the new one takes its place. */
    void answer(ServerTransaction invite) throws UnusableMediaException {
        ConsoleCall incoming = newCall(SipDialog.answering(invite), invite.returnHop(), offerAnswer());
        Optional<AgreedMedia> agreedMedia = incoming.accept(invite);
        adopt(incoming);
        agreedMedia.ifPresent(this::agreed);
    }

    void hangUp(String why) {
        if (call != null) {
            call.hangUp(why);
        }
    }

    void close() {
        closed = true;
        redial.stop();
        if (attempt != null) {
            attempt.cancel();
        }
        hangUp("the channel was closed");
    }

    @Override
    public void agreed(AgreedMedia agreedMedia) {
        listener.connected(agreedMedia);
    }

    @Override
    public void ended(ConsoleCall which, String why) {
        if (which.equals(call)) {
            call = null;
            endpoint.count("calls_ended");
            lost(why);
        }
    }

    private void adopt(ConsoleCall established) {
        ConsoleCall replaced = call;
        call = established;
        endpoint.count("calls_established");
        established.supervise();
        if (replaced != null) {
            replaced.hangUp("the console has called again");
        }
    }

    private void lost(String why) {
        listener.disconnected(why);
        if (!closed && settings.get(ConsoleSettings.ROLE) == ConsoleSettings.Role.CALLING) {
            redial.start(settings.get(ConsoleSettings.RECONNECT_INTERVAL), this::dial);
        }
    }

    private ConsoleCall newCall(SipDialog dialog, Hop hop, ConsoleOfferAnswer offerAnswer) {
        return new ConsoleCall(endpoint, dialog, hop, offerAnswer, settings.get(ConsoleSettings.KEEP_ALIVE), this);
    }

    private ConsoleOfferAnswer offerAnswer() {
        return new ConsoleOfferAnswer(settings.get(ConsoleSettings.CODEC), ConsoleSettings.trusted(settings), ports);
    }
}
