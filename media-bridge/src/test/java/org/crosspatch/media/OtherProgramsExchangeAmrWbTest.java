package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One program talks to a leg that agreed to another packing and payload type, and the other listens to a second leg. */
class OtherProgramsExchangeAmrWbTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final SpeechFormat ALIGNED = new SpeechFormat(98, Codec.AMR_WB, "AMR-WB", true, List.of());
    private static final int COMPARED_FRAMES = 50;

    @TempDir
    Path folder;

    @Test
    void ffmpegTalksAndGstreamerListens() throws Exception {
        exchange(
                port ->
                        "ffmpeg -nostdin -re -i %s/sent.awb -c copy -max_delay 100000 -f rtp rtp://127.0.0.1:%d?localaddr=127.0.0.1"
                                .formatted(folder, port),
                port ->
                        ("gst-launch-1.0 udpsrc address=127.0.0.1 port=%d caps=application/x-rtp,media=audio,clock-rate=16000,encoding-name=AMR-WB,"
                                        + "octet-align=(string)1,payload=98 ! rtpamrdepay ! identity eos-after=60 ! filesink location=%s/heard")
                                .formatted(port, folder));
    }

    @Test
    void gstreamerTalksAndFfmpegListens() throws Exception {
        exchange(
                port ->
                        "gst-launch-1.0 filesrc location=%s/sent.awb ! amrparse ! rtpamrpay pt=104 ! udpsink bind-address=127.0.0.1 host=127.0.0.1 port=%d"
                                .formatted(folder, port),
                port ->
                        "ffmpeg -nostdin -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -listen_timeout 60 -analyzeduration 100000 -i %1$s/leg.sdp -c copy -frames:a 60 -f amr %1$s/heard"
                                .formatted(folder));
    }

    private void exchange(IntFunction<String> talker, IntFunction<String> listener) throws Exception {
        List<byte[]> frames = FileCoder.encode(Codec.AMR_WB, Recordings.buzz(16_000, 32_000));
        Files.writeString(folder.resolve("sent.awb"), "#!AMR-WB\n" + joined(frames), StandardCharsets.ISO_8859_1);
        int port = freePair();
        Files.writeString(
                folder.resolve("leg.sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=audio " + port
                        + " RTP/AVP 98\na=rtpmap:98 AMR-WB/16000/1\na=fmtp:98 octet-align=1\n");
        CompletableFuture<Program> listening =
                CompletableFuture.supplyAsync(() -> run(listener.apply(port)), task -> new Thread(task).start());
        while (!listening.isDone()
                && !Files.readString(Path.of("/proc/net/udp")).contains(":%04X ".formatted(port))) {
            Thread.sleep(20);
        }
        ExecutorService control = Executors.newSingleThreadExecutor();
        MediaConfig config =
                MediaConfig.of(LOOPBACK, 18_000, 18_999).withTimes(Duration.ofSeconds(10), Duration.ofSeconds(1));
        try (MediaBridge bridge = MediaBridge.start(config, control, new RecordingMonitor())) {
            LegMedia in = control.submit(() -> {
                        LegMedia out = leg(bridge, ALIGNED, port, true, burst -> {});
                        return leg(
                                bridge,
                                Peer.AMR_WB,
                                port,
                                false,
                                burst -> burst.route(Rig.listeners(Burst.Start.FIRST_FRAME, out), () -> {}));
                    })
                    .get();
            run(talker.apply(in.speechAddress().getPort())).successfulOutput();
            listening.get(120, TimeUnit.SECONDS).successfulOutput();
        } finally {
            control.shutdown();
        }

        assertThat(Files.readString(folder.resolve("heard"), StandardCharsets.ISO_8859_1)
                        .replace("#!AMR-WB\n", ""))
                .startsWith(joined(frames.subList(0, COMPARED_FRAMES)));
    }

    private static LegMedia leg(
            MediaBridge bridge, SpeechFormat format, int port, boolean listens, Consumer<Burst> route) {
        LegMedia leg = bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, new LegMedia.Listener() {
                    @Override
                    public void onFloorMessage(FloorMessage message) {}

                    @Override
                    public void onBurst(Burst burst) {
                        route.accept(burst);
                    }
                })
                .orElseThrow();
        leg.connect(new MediaAgreement(
                new InetSocketAddress(LOOPBACK, port), null, null, format, format.payloadType(), 1, listens));
        return leg;
    }

    private static Program run(String command) {
        return Program.run((Object[]) command.split(" ", -1));
    }

    private static String joined(List<byte[]> frames) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        frames.forEach(all::writeBytes);
        return all.toString(StandardCharsets.ISO_8859_1);
    }

    /** ffmpeg binds the port above too. These lie below the ports that the system gives out. */
    private static int freePair() throws IOException {
        for (int port = 19_000; ; port += 2) {
            try (DatagramSocket speech = new DatagramSocket(port, LOOPBACK);
                    DatagramSocket reports = new DatagramSocket(port + 1, LOOPBACK)) {
                return Math.min(speech.getLocalPort(), reports.getLocalPort());
            } catch (IOException e) {
                if (port > 19_900) {
                    throw e;
                }
            }
        }
    }
}
