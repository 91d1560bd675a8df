package org.crosspatch.gateway.tls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.security.CertificateWatch;
import org.crosspatch.simulator.Wait;
import org.crosspatch.sip.SipConfig;
import org.crosspatch.sip.SipSide;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** openssl s_server is the partner, and demands a certificate that it can verify. */
class GatewayCallsOpensslTest extends WithCertificates {
    private final LogMonitor monitor = new LogMonitor(event -> {});

    @AutoClose
    private Openssl server;

    @AutoClose
    private SipSide sip;

    private CertificateWatch watch;
    private final BlockingQueue<Object> told = new LinkedBlockingQueue<>();

    @ParameterizedTest
    @ValueSource(strings = {"-tls1_2", "-tls1_3"})
    void aRequestAndItsAnswerGoOverTls(String version) throws Exception {
        serve(version + showing("mc.example"));

        CompletableFuture<Response> answer = send("");

        String heard = server.await("Content-Length");
        assertThat(heard).contains("subject=CN = lmr.example", "Via: SIP/2.0/TLS " + gatewayAddress);
        server.type(response("202 Accepted", heard));
        assertThat(answer.get(60, TimeUnit.SECONDS).status()).isEqualTo(202);
    }

    @Test
    void aFingerprintAsOpensslPrintsItNamesThePartner() throws Exception {
        String printed = shell(folder, "openssl x509 -noout -fingerprint -sha256 -in other.example.pem");
        serve(showing("other.example"));

        CompletableFuture<Response> answer = send("tls: {fingerprints: ['" + printed.strip() + "']}");

        assertThat(server.await("Content-Length")).contains("MESSAGE sip:");
        assertThat(answer).isNotDone();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            other.example | ''                          | names neither 127.0.0.1 nor the system's domain
            mc.example    | 'tls: {names: [b.example]}' | not among the system's tls.names
            stranger      | ''                          | is issued by strangers
            expired       | ''                          | expired at
            """)
    void nothingIsSentToTheWrongServer(String certificate, String keys, String reason) throws Exception {
        serve(showing(certificate));

        assertThat(send(keys).get(60, TimeUnit.SECONDS).status()).isEqualTo(503);

        assertThat(server.printed()).doesNotContain("MESSAGE");
        assertThat(monitor.count("certificates_refused", "sip")).isOne();
        assertThat(watch.refusals().get(0).reason()).contains(reason);
    }

    @Test
    void aServerThatDoesNotTrustUsIsNamedAsTheCause() throws Exception {
        shell(folder, "cp stranger.pem gateway.pem; cp stranger.key gateway.key");
        serve(showing("mc.example"));

        assertThat(send("").get(60, TimeUnit.SECONDS).status()).isEqualTo(503);

        Wait.until("the refusal is known", () -> !watch.refusals().isEmpty());
        assertThat(watch.refusals().get(0).reason()).contains("does not accept the gateway's certificate");
    }

    @Test
    void nothingOfItsCallIsSentOrBelievedInClear() throws Exception {
        serve(showing("mc.example"));
        SipDestination to = start("");
        Dialog call = sip.invite(to, Content.EMPTY, listener(Dialog.Listener.class));
        String invite = server.await("Content-Length");
        assertThat(invite).contains("Contact: <sip:iwf@" + gatewayAddress + ";transport=tls>");

        try (DatagramSocket clear = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            sendInClear(clear, response("486 Busy Here", invite));
            Wait.until("the refusal in clear is counted", () -> monitor.count("messages_unprotected", "sip") == 1);
            server.type(
                    response("200 OK\nContact: <sip:pf@127.0.0.1:" + clear.getLocalPort() + ";transport=udp>", invite));
            assertThat(server.await("ACK sip:")).contains("ACK sip:");

            sendInClear(clear, """
                    BYE sip:iwf@lmr.example SIP/2.0
                    Via: SIP/2.0/UDP 127.0.0.1;rport;branch=z9hG4bK1
                    From: <sip:pf@mc.example>;tag=far
                    To: %s
                    Call-ID: %s
                    CSeq: 1 BYE

                    """.formatted(invite.replaceFirst("(?s).*\nFrom: ([^\n]*).*", "$1"), call.callId()));
            DatagramPacket first = new DatagramPacket(new byte[2000], 2000);
            clear.setSoTimeout(60_000);
            clear.receive(first);
            assertThat(new String(first.getData(), StandardCharsets.UTF_8)).startsWith("SIP/2.0 403");
        }
        call.release();

        assertThat(server.await("BYE sip:")).contains("BYE sip:");
        assertThat(told).containsExactly("onResponse");
        assertThat(monitor.count("messages_unprotected", "sip")).isEqualTo(2);
    }

    /** One that only notes which of its methods are called. */
    private <T> T listener(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> told.add(method.getName())));
    }

    private void sendInClear(DatagramSocket socket, String message) throws IOException {
        byte[] bytes = message.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
        socket.send(new DatagramPacket(
                bytes,
                bytes.length,
                InetAddress.getLoopbackAddress(),
                sip.addresses().get(1).port()));
    }

    private static String response(String status, String request) {
        return request.lines()
                .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq): .*"))
                .map(line -> line.startsWith("To:") ? line + ";tag=far" : line)
                .collect(Collectors.joining("\n", "SIP/2.0 " + status + "\n", "\nContent-Length: 0\n\n"));
    }

    private void serve(String options) throws IOException {
        server = new Openssl(
                folder,
                "s_server -CAfile root.pem -Verify 3 -verify_return_error -accept " + partnerAddress + " " + options);
        server.await("ACCEPT");
    }

    private SipDestination start(String systemKeys) throws Exception {
        Configuration configuration = configure(systemKeys);
        CoreConfig core = configuration.core();
        watch = new CertificateWatch(configuration, monitor);
        sip = SipSide.start(
                SipConfig.of(configuration.sip().listen(), core.psi())
                        .withTls(watch)
                        .withSystems(core.systems()),
                Runnable::run,
                monitor);
        sip.listen(listener(Signalling.Listener.class));
        return new Partners(core.systems())
                .toUser(new McpttId("sip:ana@mc.example"))
                .orElseThrow()
                .destination();
    }

    private CompletableFuture<Response> send(String systemKeys) throws Exception {
        SipDestination to = start(systemKeys);
        CompletableFuture<Response> answer = new CompletableFuture<>();
        sip.send(Request.Method.MESSAGE, to, Content.EMPTY, answer::complete);
        return answer;
    }
}
