package org.crosspatch.tetra.pei;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.serial.SerialLine;

/** A PEI channel on the virtual clock. The radio says OK to whatever the test has no other answer for. */
final class Rig {
    static final TalkgroupId GROUP = new TalkgroupId(2001);
    static final String PREPARE = "AT+CTSDC=0,0,0,1,1,0,1,1,0,0,0";

    final FakeChannelHost host = new FakeChannelHost(GROUP.number());
    /** By the start of a command, the lines that answer it. */
    final Map<String, List<String>> answers = new HashMap<>(Map.of(
            "AT+CREG?", List.of("+CREG: 1,1,90109999", "OK"),
            "AT+CTGS?", List.of("+CTGS: 1,2001", "OK"),
            "AT+CNUMF?", List.of("+CNUMF: 6,09010999900001000", "OK")));
    /** The first sample of each frame that was played to the radio. */
    final List<Integer> played = new ArrayList<>();

    final PeiChannel channel;
    RecordingListener listener = new RecordingListener();
    SerialLine.Listener port;
    AudioLine.Listener speaker;
    Consumer<String> watcher = command -> {};
    private final List<String> commands = new ArrayList<>();

    Rig(String... keysAndValues) {
        Map<String, String> keys = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            keys.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        try {
            channel = new PeiChannel(Settings.of(keys), host, Port::new, Audio::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens the port and lets the start-up run. */
    Rig open() {
        port.opened();
        host.advanceMillis(500);
        return this;
    }

    static Rig linked(String... keysAndValues) {
        Rig rig = new Rig(keysAndValues).open();
        rig.take();
        return rig;
    }

    void answer(String command, String... lines) {
        answers.put(command, List.of(lines));
    }

    void radioSays(String... lines) {
        Stream.of(lines).forEach(this::deliver);
        host.advanceMillis(0);
    }

    void radioPlays(int sample) {
        short[] frame = new short[AudioLine.FRAME_SAMPLES];
        frame[0] = (short) sample;
        speaker.heard(frame);
    }

    Transmission transmit(boolean emergency) {
        listener = new RecordingListener();
        Transmission over = channel.transmit(GROUP, new Talker(new RadioId(7), "x\rATZ\r", emergency, 0), listener);
        host.advanceMillis(0);
        return over;
    }

    /** An over that has been granted in call 7. */
    Transmission keyed() {
        Transmission over = transmit(false);
        radioSays("+CTCC: 7,1,1,0,0,1,1", "+CTXG: 7,0,0,0");
        take();
        return over;
    }

    /** The commands since the last take, without the heartbeat's questions. */
    List<String> take() {
        host.advanceMillis(0);
        List<String> taken = commands.stream()
                .filter(command -> !command.matches("AT\\+(CREG|CTGS)\\?"))
                .toList();
        commands.clear();
        return taken;
    }

    private void deliver(String line) {
        port.received(("\r\n" + line + "\r\n").getBytes(StandardCharsets.ISO_8859_1));
    }

    private final class Port implements SerialLine {
        Port(Listener listener) {
            port = listener;
        }

        @Override
        public boolean write(byte[] bytes) {
            String command = new String(bytes, StandardCharsets.US_ASCII).replaceFirst("\r$", "");
            commands.add(command);
            watcher.accept(command);
            List<String> answer = answers.entrySet().stream()
                    .filter(known -> command.startsWith(known.getKey()))
                    .min(Comparator.comparing(known -> known.getKey().length()))
                    .map(Map.Entry::getValue)
                    .orElse(List.of("OK"));
            host.loop().execute(() -> answer.forEach(Rig.this::deliver));
            return true;
        }

        @Override
        public void set(Output pin, boolean raised) {}

        @Override
        public void close() {}
    }

    private final class Audio implements AudioLine {
        private final Timer draining = new Timer(host.loop());

        Audio(Listener listener) {
            speaker = listener;
        }

        @Override
        public void send(short[] frame) {
            played.add((int) frame[0]);
        }

        @Override
        public void flush(Runnable sent) {
            draining.start(Duration.ofMillis(100), sent);
        }

        @Override
        public void abort() {
            draining.stop();
        }

        @Override
        public void close() {}
    }
}
