package org.crosspatch.analog.console;

import java.net.InetAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.DialogId;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;

/** Screens the requests that arrive, and gives each to its talkgroup's call. It runs on the SIP thread. */
final class ConsoleRequestRouter implements SipEndpoint.Handler {
    private static final Set<String> METHODS = Set.of("INVITE", "BYE", "OPTIONS");

    private final SipEndpoint endpoint;
    private final List<NailedUpCall> nailedUpCalls;
    private final Set<InetAddress> trusted;
    private final boolean called;
    private final Consumer<String> notice;

    /** Only the first refusal of each status is noticed, as a console retries for ever. */
    private final Set<Integer> noticed = new HashSet<>();

    ConsoleRequestRouter(
            SipEndpoint endpoint, Settings settings, List<NailedUpCall> nailedUpCalls, Consumer<String> notice) {
        this.endpoint = endpoint;
        this.nailedUpCalls = nailedUpCalls;
        this.notice = notice;
        trusted = ConsoleSettings.trusted(settings);
        called = settings.get(ConsoleSettings.ROLE) == ConsoleSettings.Role.CALLED;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        InetAddress source = transaction.source().getAddress();
        if (!trusted.contains(source)) {
            transaction.refuse(403, "This address is not a configured peer");
            refused(403, "it came from " + source.getHostAddress() + ", which is not in 'peer' or 'accept-from'");
        } else if (!METHODS.contains(request.method())) {
            transaction.respond(transaction.response(405).with("Allow", ConsoleCall.ALLOW));
        } else if (request.header("Require").isPresent()) {
            transaction.respond(transaction
                    .response(420)
                    .with("Unsupported", request.header("Require").orElseThrow()));
            refused(420, "it requires a SIP extension; turn off session timers and PRACK on the console");
        } else {
            try {
                route(transaction);
            } catch (UnusableMediaException e) {
                refused(488, String.valueOf(e.getMessage()));
            }
        }
    }

    @Override
    public void onAck(SipMessage ack) {
        callOf(ack).ifPresent(call -> call.onAck(ack));
    }

    @Override
    public boolean isUrgent(SipMessage request) {
        return callOf(request).isPresent();
    }

    private void route(ServerTransaction transaction) throws UnusableMediaException {
        SipMessage request = transaction.request();
        Optional<ConsoleCall> call = callOf(request);
        if (call.isPresent()) {
            call.get().onRequest(transaction);
        } else if (!request.tag("To").isEmpty() || request.method().equals("BYE")) {
            transaction.respond(481);
        } else if (request.method().equals("OPTIONS")) {
            transaction.respond(transaction.response(200).with("Allow", ConsoleCall.ALLOW));
        } else {
            answer(transaction);
        }
    }

    private void answer(ServerTransaction invite) throws UnusableMediaException {
        String dialled =
                SipUri.parse(invite.request().requestUri()).map(SipUri::user).orElse("");
        Optional<NailedUpCall> nailedUpCall = nailedUpCalls.stream()
                .filter(each -> each.resource().equalsIgnoreCase(dialled))
                .findFirst();
        if (!called) {
            invite.refuse(403, "This gateway makes the calls itself");
            refused(403, "the console called, but the channel's role is calling; let only one of them call");
        } else if (nailedUpCall.isEmpty()) {
            invite.refuse(404, "No talkgroup has that name");
            refused(
                    404,
                    "it dialled a name other than "
                            + nailedUpCalls.stream().map(NailedUpCall::resource).collect(Collectors.joining(", ")));
        } else {
            nailedUpCall.get().answer(invite);
        }
    }

    private Optional<ConsoleCall> callOf(SipMessage request) {
        return nailedUpCalls.stream()
                .flatMap(nailedUpCall -> nailedUpCall.call(DialogId.of(request)).stream())
                .findFirst();
    }

    private void refused(int status, String why) {
        endpoint.count("requests_refused");
        if (noticed.add(status)) {
            notice.accept("A SIP request was refused: " + why + ".");
        }
    }
}
