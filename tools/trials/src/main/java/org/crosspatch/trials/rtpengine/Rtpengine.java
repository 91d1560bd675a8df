package org.crosspatch.trials.rtpengine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.bench.load.RtpEndpoint;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;

/** Debian's rtpengine as a child process: in user space, on loopback alone, and driven over its ng protocol. */
final class Rtpengine implements AutoCloseable {
    /** The packing and payload type that rtpengine offers. */
    static final SpeechFormat AMR_WB = new SpeechFormat(96, Codec.AMR_WB, "AMR-WB", true, List.of(2));

    private static final Pattern AUDIO_PORT = Pattern.compile("m=audio (\\d+) ");
    private static final int REPLY_MILLIS = 1000;
    private static final int MAX_REPLY_BYTES = 8192;

    private final InetSocketAddress control = Loopback.freeAddress();
    private final DatagramSocket socket = new DatagramSocket(0, Loopback.HOST);
    private final Process process;
    private int requests;

    Rtpengine() throws IOException {
        socket.setSoTimeout(REPLY_MILLIS);
        // The package's own configuration listens on every address, so it is not read.
        process = new ProcessBuilder(
                        "rtpengine",
                        "--config-file=none",
                        "--foreground",
                        "--log-stderr",
                        "--log-level=3",
                        "--table=-1",
                        "--interface=" + Loopback.HOST.getHostAddress(),
                        "--listen-ng=" + Loopback.spell(control),
                        "--port-min=10000",
                        "--port-max=19999")
                .inheritIO()
                .start();
    }

    void awaitReady() {
        Wait.until("rtpengine answers", () -> ask(Map.of("command", "ping")).contains("pong"));
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** Joins an end in G.711 to one in AMR-WB at 12.65 kbit/s. */
    void connect(String call, RtpEndpoint narrow, RtpEndpoint wide) {
        wide.sendTo(audioAddress(ask(Map.of(
                "command",
                "offer",
                "call-id",
                call,
                "from-tag",
                "narrow",
                "sdp",
                sdp(narrow, "0", "a=rtpmap:0 PCMU/8000"),
                "codec",
                Map.of("mask", List.of("all"), "transcode", List.of("AMR-WB/16000/1/12650"))))));
        narrow.sendTo(audioAddress(ask(Map.of(
                "command", "answer",
                "call-id", call,
                "from-tag", "narrow",
                "to-tag", "wide",
                "sdp", sdp(wide, "96", "a=rtpmap:96 AMR-WB/16000\r\na=fmtp:96 octet-align=1;mode-set=2")))));
    }

    @Override
    public void close() {
        socket.close();
        process.destroyForcibly().onExit().join();
    }

    /** The reply as it came; empty if none did. */
    private String ask(Map<String, Object> request) {
        byte[] message = (++requests + " " + bencode(request)).getBytes(StandardCharsets.US_ASCII);
        DatagramPacket reply = new DatagramPacket(new byte[MAX_REPLY_BYTES], MAX_REPLY_BYTES);
        try {
            socket.send(new DatagramPacket(message, message.length, control));
            socket.receive(reply);
            return new String(reply.getData(), 0, reply.getLength(), StandardCharsets.US_ASCII);
        } catch (SocketTimeoutException e) {
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String bencode(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                    .map(entry -> bencode(entry.getKey()) + bencode(entry.getValue()))
                    .collect(Collectors.joining("", "d", "e"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Rtpengine::bencode).collect(Collectors.joining("", "l", "e"));
        }
        return value.toString().length() + ":" + value;
    }

    private static String sdp(RtpEndpoint end, String payloadType, String attributes) {
        String host = Loopback.HOST.getHostAddress();
        return String.join(
                "\r\n",
                "v=0",
                "o=- 1 1 IN IP4 " + host,
                "s=-",
                "c=IN IP4 " + host,
                "t=0 0",
                "m=audio " + end.address().getPort() + " RTP/AVP " + payloadType,
                attributes,
                "");
    }

    private static InetSocketAddress audioAddress(String reply) {
        Matcher port = AUDIO_PORT.matcher(reply);
        if (!port.find()) {
            throw new IllegalStateException("rtpengine did not set up the call. It said: " + reply);
        }
        return new InetSocketAddress(Loopback.HOST, Integer.parseInt(port.group(1)));
    }
}
