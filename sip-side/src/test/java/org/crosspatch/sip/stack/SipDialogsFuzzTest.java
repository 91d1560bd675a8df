package org.crosspatch.sip.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.RecordingMonitor;
import org.crosspatch.sip.protection.XmlKeySource;
import org.crosspatch.sip.session.LocalProfile;
import org.crosspatch.sip.session.Sessions;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.Tap;
import org.crosspatch.testing.VirtualLoop;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.junit.jupiter.api.AfterEach;

/**
 * A sequence of messages into the transactions and dialogs, none of which may outlive the peer's silence. They come on
 * a TLS link that is never closed, so that all that is sent goes back on it and no socket is opened.
 *
 * <p>In a request, {@code $TAG} stands for the gateway's last tag. A response gets the headers of its last request. A
 * message's tag is the tenths of a second until the next.
 */
class SipDialogsFuzzTest extends FuzzTarget implements Signalling.Listener, Dialog.Listener, Flow {
    private static final Response OK =
            new Response(200, Content.of(Examples.media(40_000), new Part.OwnContact("s1", true)));
    private static final Set<String> COPIED = Set.of("Via", "From", "To", "Call-ID", "CSeq");

    private final VirtualLoop clock = new VirtualLoop();
    private final SipEndpoint endpoint =
            SipEndpoint.open(List.of(), Tap.NONE, name -> () -> {}, TlsSource.NONE, thread -> clock);
    private final Sessions sessions = new Sessions(
            endpoint,
            new LocalProfile(
                    Examples.PSI,
                    "lmr.example",
                    Map.of(),
                    Duration.ofMinutes(30),
                    new Partners(List.of()),
                    XmlKeySource.NONE,
                    null,
                    List.of()),
            clock,
            new RecordingMonitor());
    private String tag = "";
    private String copied = "";
    private int accepted;
    private Dialog dialog;

    SipDialogsFuzzTest() throws IOException {
        sessions.listen(this);
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Override
    protected List<byte[]> seeds() {
        String sdp = "c: application/sdp\r\n\r\n" + Examples.SDP;
        String info = "c: " + Examples.INFO_TYPE + "\r\n\r\n" + Examples.INFO_XML;
        String presence = "c: application/pidf+xml\r\n\r\n<presence entity='sip:a@b'/>";
        return List.of(
                sequence(
                        request("INVITE", 1, "k: timer\r\nx: 90;refresher=uas\r\nRecord-Route: <sip:p;lr>\r\n" + sdp),
                        request("ACK", 1, ""),
                        request("INFO", 2, info),
                        "SIP/2.0 200 OK\r\n" + sdp,
                        request("UPDATE", 3, sdp),
                        request("BYE", 4, "")),
                sequence(
                        request("INVITE", 1, sdp),
                        request("CANCEL", 1, ""),
                        request("ACK", 1, ""),
                        request("INVITE", 2, ""),
                        request("ACK", 2, sdp)),
                sequence(
                        request("SUBSCRIBE", 1, "o: conference\r\nExpires: 60\r\n" + info),
                        "SIP/2.0 200 OK\r\n",
                        request("SUBSCRIBE", 2, "o: conference\r\nExpires: 0\r\n")),
                sequence(
                        request("PUBLISH", 1, "o: presence\r\n" + presence),
                        request("MESSAGE", 1, info),
                        request("OPTIONS", 1, "")));
    }

    @Override
    protected boolean read(byte[] input) {
        accepted = 0;
        for (byte[] packet : Packets.split(input)) {
            String message = text(Packets.untagged(packet)).replace("$TAG", tag);
            int lineEnd = message.indexOf('\n') + 1;
            String whole = message.startsWith("SIP/")
                    ? message.substring(0, lineEnd) + copied + message.substring(lineEnd)
                    : message;
            endpoint.transportListener().onMessage(utf8(whole).get(0), this);
            clock.advance(Duration.ofMillis(100L * Packets.tag(packet)));
        }
        clock.advance(Duration.ofDays(2));
        assertThat(sessions.liveDialogs()).isZero();
        return accepted > 0;
    }

    private static String request(String method, int sequence, String rest) {
        boolean inDialog = sequence > 1 || method.equals("ACK");
        return "%s sip:iwf@lmr.example;gr=s1 SIP/2.0\r\nv: SIP/2.0/TLS a;branch=z9hG4bK%d\r\nf: <sip:a@b>;tag=1\r\nt: <sip:c@d>%s\r\ni: 1\r\nCSeq: %2$d %1$s\r\nm: <sip:a@b>\r\n%4$s"
                .formatted(method, sequence, inDialog ? ";tag=$TAG" : "", rest);
    }

    private static byte[] sequence(String... messages) {
        return Packets.join(utf8(messages).stream()
                .map(message -> Packets.tagged(1, message))
                .toList());
    }

    @Override
    public void send(byte[] bytes) {
        SipMessage message = WireMessage.parse(bytes).message();
        if (message.isRequest()) {
            copied = message.headers().stream()
                    .filter(header -> COPIED.contains(header.name()))
                    .map(header -> header + "\r\n")
                    .collect(Collectors.joining());
        } else if (message.isSuccess()) {
            tag = message.tag("To");
            accepted++;
        }
    }

    @Override
    public SipAddress.Transport transport() {
        return SipAddress.Transport.TLS;
    }

    @Override
    public InetSocketAddress remote() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 5061);
    }

    @Override
    public SipAddress local() {
        return new SipAddress(transport(), "127.0.0.1", 5061);
    }

    @Override
    public PeerCertificate certificate() {
        return new PeerCertificate(List.of("b"), "00");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public Flow replyingTo(int port) {
        return this;
    }

    @Override
    public void onInvite(Request invite, IncomingDialog incoming) {
        dialog = incoming;
        incoming.listen(this);
        incoming.respond(OK);
    }

    @Override
    public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
        respond.accept(Response.of(200));
    }

    @Override
    public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
        subscriber.accept(Content.of(Examples.ROSTER), () -> {});
        clock.schedule(Duration.ofMinutes(5), subscriber::terminate);
    }

    @Override
    public void onReinvite(Content content, Consumer<Response> respond) {
        respond.accept(OK);
    }

    @Override
    public void onInfo(Content content) {
        dialog.reinvite(OK.content(), response -> {});
    }

    @Override
    public void onResponse(Response response) {}

    @Override
    public void onAck() {}

    @Override
    public void onAnswer(MediaDescription answer) {}

    @Override
    public void onEnded(String reason) {}

    @Override
    public void onLost(String reason) {}
}
