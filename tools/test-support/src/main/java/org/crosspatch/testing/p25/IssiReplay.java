package org.crosspatch.testing.p25;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.testing.Pcap;

/**
 * Plays one RFSS of a capture to a driver that stands in for another, on loopback. RTP goes as captured. So does SIP,
 * but for the voice address and port, and for the headers that tie a response to the driver's own request.
 */
public final class IssiReplay implements AutoCloseable {
    private static final int LIMIT_SECONDS = 30;
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(1500);
    private static final int PACKETS_IN_FLIGHT = 40;
    private static final byte[] HEARTBEAT_QUERY = HexFormat.of().parseHex("80640000000000000000000201810000040a000000");
    private static final byte HEARTBEAT = 9;
    private static final byte QUERY = 10;
    private static final int PACKET_TYPE_AT = 17;
    private static final Pattern VOICE_PORT = Pattern.compile("m=audio (\\d+)");
    private static final Pattern LENGTH = Pattern.compile("(Content-Length: *)\\d+");

    private final List<Pcap.Datagram> script;
    private final List<String> answers;
    private final DatagramSocket sip = open();
    private final DatagramSocket otherPort = open();
    private final DatagramSocket voice = open();
    private final BlockingQueue<String> responses = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> acks = new LinkedBlockingQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final Map<String, String> given = new HashMap<>();
    private final InetSocketAddress driver;
    private volatile int driverVoicePort;
    private int unansweredQueries;

    /** Starts answering the driver's requests. It plays {@code from}, and the driver at that address is {@code to}. */
    public IssiReplay(IssiCapture capture, String from, String to, InetSocketAddress driver) {
        this.script = capture.sent(from, to);
        this.answers = script.stream()
                .filter(IssiCapture::isResponse)
                .map(IssiCapture::text)
                .filter(text -> !text.startsWith("SIP/2.0 1"))
                .collect(Collectors.toCollection(ArrayList::new));
        this.driver = driver;
        Thread listener = new Thread(this::listen, "issi-replay");
        listener.setDaemon(true);
        listener.start();
    }

    /** Where it listens for SIP, as a configuration spells it. Its requests come from another port, as real ones do. */
    public String address() {
        return sip.getLocalAddress().getHostAddress() + ":" + sip.getLocalPort();
    }

    /** The methods of the driver's requests so far, without polls and repeats. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    /** How many more times the driver has sent its answer to the latest captured request or ACK. */
    public int repeatedAnswers() {
        return responses.size();
    }

    /** Plays it all as fast as the driver takes it, and returns the status of each answer to a captured request. */
    public List<Integer> play() {
        return play(Duration.ofDays(1), false);
    }

    /** Plays the start of the capture at its own pace, with long pauses shortened. */
    public List<Integer> playInRealTime(Duration until) {
        return play(until, true);
    }

    @Override
    public void close() {
        List.of(sip, otherPort, voice).forEach(DatagramSocket::close);
    }

    private List<Integer> play(Duration until, boolean realTime) {
        List<Integer> statuses = new ArrayList<>();
        Duration last = script.get(0).time();
        long dueNanos = System.nanoTime();
        int inFlight = 0;
        for (Pcap.Datagram datagram :
                script.stream().filter(one -> one.time().compareTo(until) < 0).toList()) {
            dueNanos += Math.min(datagram.time().minus(last).toNanos(), LONGEST_PAUSE.toNanos());
            last = datagram.time();
            LockSupport.parkNanos(realTime ? dueNanos - System.nanoTime() : 0);
            boolean rtp = IssiCapture.isRtp(datagram.payload());
            if (inFlight == PACKETS_IN_FLIGHT || (inFlight > 0 && !rtp)) {
                awaitDriver();
                inFlight = 0;
            }
            if (rtp) {
                sendVoice(datagram.payload());
                inFlight++;
            } else if (!IssiCapture.isResponse(datagram)) {
                request(IssiCapture.text(datagram)).ifPresent(statuses::add);
            } else if (driverVoicePort == 0 && IssiCapture.text(datagram).contains("m=audio")) {
                driverVoicePort = voicePort(take(acks, "the driver's call"));
            }
        }
        if (inFlight > 0) {
            awaitDriver();
        }
        return statuses;
    }

    private Optional<Integer> request(String text) {
        responses.clear();
        send(otherPort, onLoopback(text).getBytes(StandardCharsets.ISO_8859_1), driver);
        if (text.startsWith("ACK")) {
            return Optional.empty();
        }
        String response;
        do {
            response = take(responses, "an answer to " + text);
        } while (!line(response, "CSeq").equals(line(text, "CSeq")));
        if (response.contains("m=audio")) {
            driverVoicePort = voicePort(response);
        }
        return Optional.of(Integer.parseInt(response.substring(8, 11)));
    }

    /**
     * The driver has dealt with every packet once it has answered a query that came after them. The captures have queries
     * of their own, whose answers look the same, so all are counted.
     */
    private void awaitDriver() {
        try {
            voice.setSoTimeout(1);
            drain();
            sendVoice(HEARTBEAT_QUERY);
            voice.setSoTimeout(LIMIT_SECONDS * 1000);
            while (unansweredQueries > 0) {
                receiveVoice();
            }
        } catch (IOException e) {
            throw new AssertionError("The driver does not answer a heartbeat query", e);
        }
    }

    private void drain() throws IOException {
        boolean more = true;
        while (more) {
            try {
                receiveVoice();
            } catch (SocketTimeoutException e) {
                more = false;
            }
        }
    }

    private void receiveVoice() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        voice.receive(packet);
        if (packet.getData()[PACKET_TYPE_AT] == HEARTBEAT && unansweredQueries > 0) {
            unansweredQueries--;
        }
    }

    private void listen() {
        Map<String, String> invites = new HashMap<>();
        DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
        while (!sip.isClosed()) {
            try {
                sip.receive(packet);
            } catch (IOException e) {
                return;
            }
            String text = new String(packet.getData(), 0, packet.getLength(), StandardCharsets.ISO_8859_1);
            if (text.startsWith("SIP/2.0 ")) {
                Stream.of(text)
                        .filter(response -> !response.startsWith("SIP/2.0 1"))
                        .forEach(responses::add);
            } else if (text.startsWith("ACK")) {
                Optional.ofNullable(invites.remove(line(text, "Call-ID"))).ifPresent(acks::add);
            } else {
                String answer = given.computeIfAbsent(line(text, "Via"), via -> answerTo(text));
                if (answer.contains("m=audio")) {
                    invites.put(line(text, "Call-ID"), text);
                }
                send(otherPort, answer.getBytes(StandardCharsets.ISO_8859_1), driver);
            }
        }
    }

    /** The next captured answer to this method. A plain 200 stands in where the capture has none. */
    private String answerTo(String request) {
        String method = request.substring(0, request.indexOf(' '));
        if (!method.equals("OPTIONS")) {
            requests.add(method);
        }
        // The driver registers as soon as it starts, before the capture's first refusal makes it do so again.
        Optional<String> captured = answers.stream()
                .filter(text -> line(text, "CSeq").endsWith(method))
                .findFirst();
        captured.filter(text -> method.equals("INVITE")).ifPresent(answers::remove);
        String answer = captured.orElse("SIP/2.0 " + (method.equals("INVITE") ? "486 Busy Here" : "200 OK")
                + "\r\nVia:\r\nFrom:\r\n" + line(request, "To") + "\r\nCall-ID:\r\nCSeq:\r\nContent-Length: 0\r\n\r\n");
        for (String name : List.of("Via", "From", "Call-ID")) {
            answer = answer.replace(line(answer, name), line(request, name));
        }
        // A captured CSeq stays as it is, and so is the wrong one more often than not.
        return onLoopback(captured.isPresent() ? answer : answer.replace("CSeq:", line(request, "CSeq")));
    }

    private String onLoopback(String message) {
        String moved = message.replaceAll("c=IN IP4 \\S+", "c=IN IP4 127.0.0.1")
                .replaceAll("m=audio \\d+", "m=audio " + voice.getLocalPort());
        return LENGTH.matcher(moved).replaceFirst("$1" + (moved.length() - moved.indexOf("\r\n\r\n") - 4));
    }

    private void sendVoice(byte[] packet) {
        unansweredQueries += packet[PACKET_TYPE_AT] == QUERY ? 1 : 0;
        send(voice, packet, new InetSocketAddress(driver.getAddress(), driverVoicePort));
    }

    private static int voicePort(String message) {
        return Integer.parseInt(
                VOICE_PORT.matcher(message).results().findFirst().orElseThrow().group(1));
    }

    private static String line(String message, String header) {
        return message.lines()
                .filter(line -> line.startsWith(header + ":"))
                .findFirst()
                .orElseThrow();
    }

    private static String take(BlockingQueue<String> queue, String what) {
        try {
            return Optional.ofNullable(queue.poll(LIMIT_SECONDS, TimeUnit.SECONDS))
                    .orElseThrow(() -> new AssertionError("Waited in vain for " + what));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for " + what, e);
        }
    }

    private static void send(DatagramSocket socket, byte[] bytes, InetSocketAddress to) {
        try {
            socket.send(new DatagramPacket(bytes, bytes.length, to));
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static DatagramSocket open() {
        try {
            return new DatagramSocket(0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
