package org.crosspatch.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.SipDestination;

/** The far end of a test, on bare sockets. It holds its port in both protocols, so that nothing reaches a stranger. */
final class Peer implements AutoCloseable {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final BlockingQueue<RawMessage> transportListener = new LinkedBlockingQueue<>();
    private final List<AutoCloseable> sockets = Collections.synchronizedList(new ArrayList<>());
    final BlockingQueue<Integer> keepAliveBytes = new LinkedBlockingQueue<>();
    private final Transport transport;
    private final InetSocketAddress gateway;
    private DatagramSocket udp;
    private volatile Socket connection;
    private int made;

    Peer(Transport transport, int gatewayPort) throws IOException {
        this.transport = transport;
        this.gateway = new InetSocketAddress(LOOPBACK, gatewayPort);
        while (!bind()) {
            udp.close();
        }
        sockets.add(udp);
        inBackground(() -> {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                udp.receive(packet);
                transportListener.add(new RawMessage(new String(packet.getData(), 0, packet.getLength(), UTF_8)));
            }
        });
    }

    /** A loopback address that was free a moment ago in both protocols. */
    static InetSocketAddress freeAddress() throws Exception {
        try (Peer holder = new Peer(Transport.TCP, 1)) {
            return new InetSocketAddress(LOOPBACK, holder.port());
        }
    }

    SipAddress address() {
        return destination().nextHop();
    }

    int port() {
        return udp.getLocalPort();
    }

    SipDestination destination() {
        return new SipDestination(new SipAddress(transport, "127.0.0.1", port()), "sip:pf@mc.example");
    }

    String contact() {
        return "sip:peer@127.0.0.1:" + port() + ";transport=" + transport.name().toLowerCase(Locale.ROOT);
    }

    RawMessage request(String method) {
        return message(
                method + " sip:iwf@lmr.example SIP/2.0",
                via(),
                "From: <sip:cf@mc.example>;tag=peer",
                "To: <sip:iwf@lmr.example>",
                "Call-ID: call-" + port() + "-" + made,
                "CSeq: 1 " + method,
                "Contact: <" + contact() + ">");
    }

    /** A request in the dialog of a response that the gateway sent, or of a request that it sent. */
    RawMessage within(RawMessage fromGateway, String method, int sequence) {
        boolean weBegan = fromGateway.firstLine().startsWith("SIP/");
        return message(
                method + " sip:iwf@127.0.0.1 SIP/2.0",
                via(),
                "From: " + (weBegan ? fromGateway.header("From") : tagged(fromGateway.header("To"))),
                "To: " + fromGateway.header(weBegan ? "To" : "From"),
                "Call-ID: " + fromGateway.header("Call-ID"),
                "CSeq: " + sequence + " " + method,
                "Contact: <" + contact() + ">");
    }

    RawMessage response(RawMessage request, int status) {
        return message(
                "SIP/2.0 " + status + " Scripted",
                "Via: " + request.header("Via"),
                "From: " + request.header("From"),
                "To: " + tagged(request.header("To")),
                "Call-ID: " + request.header("Call-ID"),
                "CSeq: " + request.header("CSeq"),
                "Contact: <" + contact() + ">");
    }

    /** The CANCEL or failure ACK that belongs to an INVITE's own transaction. */
    static RawMessage sibling(RawMessage invite, String method, String to) {
        return message(
                invite.firstLine().replace("INVITE", method),
                "Via: " + invite.header("Via"),
                "From: " + invite.header("From"),
                "To: " + to,
                "Call-ID: " + invite.header("Call-ID"),
                "CSeq: " + invite.sequence() + " " + method);
    }

    RawMessage send(RawMessage message) {
        byte[] bytes = message.raw().getBytes(UTF_8);
        try {
            if (transport == Transport.UDP) {
                udp.send(new DatagramPacket(bytes, bytes.length, gateway));
                return message;
            }
            if (connection == null) {
                adopt(new Socket(LOOPBACK, gateway.getPort()));
            }
            connection.getOutputStream().write(bytes);
            return message;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The next message, which must be this method or status. A 100 is passed over unless it is asked for. */
    RawMessage expect(Object kind) {
        RawMessage next = Rig.take(transportListener);
        String start = kind instanceof Integer ? "SIP/2.0 " + kind : kind + " ";
        if (!next.raw().startsWith(start) && next.raw().startsWith("SIP/2.0 100")) {
            return expect(kind);
        }
        assertThat(next.raw()).startsWith(start);
        return next;
    }

    /** Everything that comes before the answer to an OPTIONS sent now. */
    List<RawMessage> drain() {
        String probe = send(request("OPTIONS")).header("Call-ID");
        return Stream.generate(() -> Rig.take(transportListener))
                .takeWhile(text -> !text.headers("Call-ID").contains(probe))
                .toList();
    }

    void hangUpConnection() throws IOException {
        Socket closing = connection;
        connection = null;
        closing.close();
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable socket : List.copyOf(sockets)) {
            socket.close();
        }
    }

    private boolean bind() throws IOException {
        udp = new DatagramSocket(0, LOOPBACK);
        try {
            if (transport == Transport.UDP) {
                Socket placeholder = new Socket();
                sockets.add(placeholder);
                placeholder.bind(udp.getLocalSocketAddress());
                return true;
            }
            ServerSocket listener = new ServerSocket(port(), 0, LOOPBACK);
            sockets.add(listener);
            inBackground(() -> {
                while (true) {
                    adopt(listener.accept());
                }
            });
            return true;
        } catch (BindException e) {
            return false;
        }
    }

    private void adopt(Socket socket) {
        sockets.add(socket);
        connection = socket;
        inBackground(() -> {
            InputStream in = socket.getInputStream();
            StringBuilder head = new StringBuilder();
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (head.isEmpty() && Character.isWhitespace(next)) {
                    keepAliveBytes.add(next);
                } else if (head.append((char) next).indexOf("\r\n\r\n", head.length() - 4) >= 0) {
                    int length = Integer.parseInt(new RawMessage(head.toString()).header("Content-Length"));
                    transportListener.add(new RawMessage(head + new String(in.readNBytes(length), UTF_8)));
                    head.setLength(0);
                }
            }
        });
    }

    private String via() {
        return "Via: SIP/2.0/" + transport + " 127.0.0.1:" + port() + ";branch=z9hG4bK-" + ++made;
    }

    private static String tagged(String address) {
        return address.contains(";tag=") ? address : address + ";tag=peer";
    }

    private static RawMessage message(String... lines) {
        return new RawMessage(String.join("\r\n", lines) + "\r\nContent-Length: 0\r\n\r\n");
    }

    private interface Reading {
        void run() throws IOException;
    }

    private static void inBackground(Reading reading) {
        Thread thread = new Thread(() -> {
            try {
                reading.run();
            } catch (IOException closed) {
                Thread.currentThread().interrupt();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
