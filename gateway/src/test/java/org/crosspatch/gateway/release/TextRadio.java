package org.crosspatch.gateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;

/** The equipment that the recorded plugin connects. The plugin's source describes their protocol. */
final class TextRadio implements AutoCloseable {
    static final int FRAME_SAMPLES = 160;

    /** Far fewer than are sent, as a busy machine may conceal some. */
    static final int SOME_FRAMES = 10;

    private static final int SAMPLE_RATE = 8000;
    private static final String SPEECH = "speech ";

    private final UdpPeer socket;
    private final InetSocketAddress plugin;

    TextRadio(GatewayProcess gateway) throws IOException {
        socket = new UdpPeer(gateway.address(27001));
        plugin = gateway.address(27000);
    }

    /** One frame of a tone, which has a whole number of cycles in it at any multiple of 50 Hz. */
    static short[] tone(int hertz) {
        short[] samples = new short[FRAME_SAMPLES];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (8000 * Math.sin(2 * Math.PI * hertz * i / SAMPLE_RATE));
        }
        return samples;
    }

    void send(String line) throws IOException {
        socket.send(line.getBytes(UTF_8), plugin);
    }

    /** Sends a frame's length apart, as equipment does. */
    void sendTone(int hertz, int frames) throws Exception {
        ByteBuffer frame = ByteBuffer.allocate(2 * FRAME_SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        frame.asShortBuffer().put(tone(hertz));
        for (int i = 0; i < frames; i++) {
            send(SPEECH + HexFormat.of().formatHex(frame.array()));
            Thread.sleep(20);
        }
    }

    String await(String start) throws IOException {
        return socket.awaitText(line -> line.startsWith(start));
    }

    TextRadio awaitLink(WebClient api) throws Exception {
        Await.until(
                "the plugin is linked",
                () -> api.get("channels/vendor").path("linked").asBoolean());
        return this;
    }

    List<String> signalling() {
        return socket.texts().stream().filter(line -> !line.startsWith(SPEECH)).toList();
    }

    /** Waits for several frames that have most of their energy at this frequency. */
    void awaitTone(int hertz) throws IOException {
        socket.awaitAll(all -> framesOfTone(hertz) >= SOME_FRAMES);
    }

    private long framesOfTone(int hertz) {
        return socket.texts().stream()
                .filter(line -> line.startsWith(SPEECH))
                .map(line -> HexFormat.of().parseHex(line.substring(SPEECH.length())))
                .filter(frame -> isTone(frame, hertz))
                .count();
    }

    private static boolean isTone(byte[] frame, int hertz) {
        ByteBuffer samples = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        double inPhase = 0;
        double quadrature = 0;
        double energy = 0;
        for (int i = 0; i < FRAME_SAMPLES; i++) {
            double sample = samples.getShort();
            inPhase += sample * Math.cos(2 * Math.PI * hertz * i / SAMPLE_RATE);
            quadrature += sample * Math.sin(2 * Math.PI * hertz * i / SAMPLE_RATE);
            energy += sample * sample;
        }
        return 2 * (inPhase * inPhase + quadrature * quadrature) / FRAME_SAMPLES > energy / 2;
    }

    @Override
    public void close() {
        socket.close();
    }
}
