package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.toolkit.serial.SerialLine;

/** The driver on a virtual clock, with a test for its USB adapter. */
final class AdapterRig implements SerialLine {
    static final String LINK_UP = "fe0c01480200000000000400";
    static final String START = "0002020c0b0000000000";
    static final String END = "000202250b0000000000";

    /** A record that the driver sent, and when. */
    record Sent(long millis, String hex) {}

    final FakeChannelHost host = new FakeChannelHost(Calls.GROUP, 1);
    final RecordingListener listener = new RecordingListener();
    final List<Sent> sent = new ArrayList<>();
    final RadioChannel channel;
    Listener port;
    int polls;

    AdapterRig(String... keys) {
        Map<String, String> settings = new HashMap<>(Map.of("serial.port", "/dev/ttyACM0"));
        for (int i = 0; i < keys.length; i += 2) {
            settings.put(keys[i], keys[i + 1]);
        }
        Opener opener = (options, loop, listening) -> {
            port = listening;
            return this;
        };
        try {
            channel = new V24Driver(opener, null).open(Settings.of(settings), host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        port.opened();
        bytes(LINK_UP);
        sent.clear();
    }

    /** The frames of the call that dvmhost sent, each as it went to the adapter. */
    static List<String> dvmhostFrames() {
        return Trace.read("v24-dvmhost-serial.txt").stream()
                .filter(Trace.Line::independent)
                .map(Trace.Line::hex)
                .toList();
    }

    void bytes(String hex) {
        port.received(HexFormat.of().parseHex(hex));
    }

    void record(String hex) {
        port.received(AdapterFrames.data(HexFormat.of().parseHex(hex)));
    }

    List<String> records() {
        return sent.stream().map(Sent::hex).toList();
    }

    Transmission transmit() {
        return channel.transmit(Calls.TALKGROUP, Calls.ENGINE, listener);
    }

    @Override
    public boolean write(byte[] bytes) {
        String hex = HexFormat.of().formatHex(bytes);
        if (hex.equals("fe0301")) {
            polls++;
        } else {
            assertThat(hex).startsWith("fe%02x3100".formatted(bytes.length));
            sent.add(new Sent(host.loop().nanoTime() / 1_000_000, hex.substring(8)));
        }
        return true;
    }

    @Override
    public void set(Output pin, boolean raised) {
        throw new AssertionError("RTS and DTR can reset the adapter");
    }

    @Override
    public void close() {}
}
