package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;

/** One running SIPp, with its SIP, media and control ports all on loopback. */
final class Sipp {
    private static final Pattern RECEIVED = Pattern.compile("(?:UDP|TCP) message received \\[(\\d+)] bytes :\n\n");
    private static final AtomicInteger NUMBER = new AtomicInteger();
    private static final String CUE = "CUE";

    private final InetSocketAddress address;
    private final String name;
    private final Path folder;
    private final Process process;

    private Sipp(Script script, InetSocketAddress address, Path parent, List<String> options) throws IOException {
        this.address = address;
        name = script.file() + "-" + NUMBER.incrementAndGet();
        folder = Files.createDirectory(parent.resolve(name));
        // SIPp binds its media port, and the next but one for video, which stands in for floor control here.
        int media = freePorts(4);
        Files.writeString(
                folder.resolve("scenario.xml"),
                script.with("speech-port", media).with("floor-port", media + 2).text());
        List<String> command = new ArrayList<>(List.of(
                "sipp -sf scenario.xml -nostdin -i 127.0.0.1 -bind_local -mi 127.0.0.1 -ci 127.0.0.1 -timeout 120s -timeout_error"
                        .split(" ")));
        command.addAll(
                List.of("-trace_msg -message_file messages -trace_err -error_file errors -default_behaviors abortunexp"
                        .split(" ")));
        command.addAll(
                List.of("-p", "" + address.getPort(), "-cp", "" + freePorts(1), "-mp", "" + media, "-cid_str", name));
        // One message a turn: otherwise SIPp may read the next before it has sent its answer to the last, and give up.
        command.addAll(List.of("-max_recv_loops", "1"));
        command.addAll(options);
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    /** Plays a scenario once toward an address, at once. */
    static Sipp client(Script script, boolean tcp, InetSocketAddress peer, Path parent) throws IOException {
        return new Sipp(
                script,
                Loopback.freeAddress(),
                parent,
                List.of("-t", tcp ? "t1" : "u1", "-m", "1", "-r", "1000", Loopback.spell(peer)));
    }

    /** Plays a scenario for each request that arrives over UDP. */
    static Sipp server(Script script, InetSocketAddress address, Path parent) throws IOException {
        Sipp server = new Sipp(script, address, parent, List.of());
        server.await("it listens", () -> isBound(address));
        return server;
    }

    /** Whether a UDP port is bound to 127.0.0.1, found without binding it and so getting in its owner's way. */
    static boolean isBound(InetSocketAddress address) {
        return read(Path.of("/proc/net/udp")).contains(": 0100007F:%04X ".formatted(address.getPort()));
    }

    /** The first message of a {@link Message#kind}, once it has arrived. */
    Message await(String kind) {
        return await(kind, message -> true);
    }

    Message await(String kind, Predicate<Message> wanted) {
        await("it gets " + kind, () -> received(kind).stream().anyMatch(wanted));
        return received(kind).stream().filter(wanted).findFirst().orElseThrow();
    }

    /** Lets its scenario go past a {@code <recv request="CUE"/>}, in the dialog of a message. */
    void cue(Message dialog) throws IOException {
        byte[] cue = ("CUE sip:sipp SIP/2.0\r\nTo: <sip:sipp>\r\nCall-ID: " + dialog.header("Call-ID") + "\r\nCSeq: "
                        + NUMBER.incrementAndGet() + " CUE\r\nContent-Length: 0\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
        try (DatagramSocket socket = new DatagramSocket(0, address.getAddress())) {
            socket.send(new DatagramPacket(cue, cue.length, address));
        }
    }

    /** Has a caller go on to its BYE, and waits for the end of its scenario. */
    void hangUp() throws IOException {
        cue(await("200 INVITE"));
        finish();
        assertThat(received("200 BYE")).as(this::report).hasSize(1);
    }

    /** Waits until SIPp has played its scenario to the end, and is satisfied. */
    Sipp finish() {
        await("it ends", () -> !process.isAlive());
        assertThat(process.exitValue()).as(this::report).isZero();
        return this;
    }

    List<Message> received(String kind) {
        return received().stream()
                .filter(message -> message.kind().equals(kind))
                .toList();
    }

    /** In order, without repeats. */
    List<Message> received() {
        String log = read(folder.resolve("messages"));
        return RECEIVED.matcher(log)
                .results()
                .filter(found -> found.end() + Integer.parseInt(found.group(1)) <= log.length())
                .map(found -> new Message(log.substring(found.end(), found.end() + Integer.parseInt(found.group(1)))))
                .filter(message -> !message.kind().equals(CUE))
                .distinct()
                .toList();
    }

    /** Fails if any message so far did not fit its scenario. */
    void assertSatisfied() {
        assertThat(read(folder.resolve("errors"))).as(this::report).doesNotContain("Aborting call", "Failed regexp");
    }

    void stop() {
        process.destroyForcibly().onExit().join();
    }

    private void await(String what, BooleanSupplier condition) {
        try {
            Wait.until(
                    what,
                    () -> condition.getAsBoolean()
                            || !process.isAlive()
                            || read(folder.resolve("errors")).contains("Aborting call"));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + ". " + report(), e);
        }
        assertThat(condition.getAsBoolean())
                .as(() -> "SIPp failed before " + what + ". " + report())
                .isTrue();
    }

    private String report() {
        return name + " got " + received().stream().map(Message::kind).toList() + "\n"
                + read(folder.resolve(Files.exists(folder.resolve("errors")) ? "errors" : "stderr"));
    }

    /** The first of some free ports in a row. */
    private static int freePorts(int count) {
        int first = Loopback.freeAddress().getPort();
        boolean inARow =
                IntStream.range(1, count).allMatch(i -> Loopback.freeAddress().getPort() == first + i);
        return inARow ? first : freePorts(count);
    }

    private static String read(Path file) {
        try {
            return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
