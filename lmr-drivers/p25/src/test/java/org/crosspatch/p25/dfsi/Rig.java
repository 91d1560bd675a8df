package org.crosspatch.p25.dfsi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.driver.RecordingListener;

/** The driver on a virtual clock, with a test for its peer. */
final class Rig {
    static final InetSocketAddress PEER_CONTROL = new InetSocketAddress("127.0.0.1", 7000);
    static final InetSocketAddress PEER_VOICE = new InetSocketAddress("127.0.0.1", 7001);
    static final InetSocketAddress STRANGER = new InetSocketAddress("127.0.0.2", 7000);
    static final String RTP = "806400200000000000000001";
    static final String CONNECT = "00 01 02 1b59 11223344 05 05";

    final FakeChannelHost host;
    final RadioChannel channel;
    final FakeSocket control;
    final FakeSocket voice;
    final RecordingListener listener = new RecordingListener();

    /** @param keys more settings, as key and value in turn */
    Rig(String role, String... keys) {
        Map<String, String> settings = new HashMap<>(
                Map.of("role", role, "listen", "127.0.0.1:7100", "peer", "127.0.0.1:7000", "nac", "0x293"));
        for (int i = 0; i < keys.length; i += 2) {
            settings.put(keys[i], keys[i + 1]);
        }
        host = new FakeChannelHost(settings.containsKey("mode") ? 0 : Calls.GROUP);
        try {
            channel = new DfsiDriver().open(Settings.of(settings), host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        control = host.sockets().get(0);
        voice = host.sockets().get(1);
    }

    static Rig connectedHost(String... keys) {
        Rig rig = new Rig("host", keys);
        rig.control("02 01 00 01 01 00 03 01 1b59");
        rig.control("02 01 08 01 02 00 05 01 00 01 01 00");
        rig.control.take();
        return rig;
    }

    static Rig connectedStation(String... keys) {
        Rig rig = new Rig("station", keys);
        rig.control(CONNECT);
        rig.control.take();
        return rig;
    }

    void control(String hex) {
        control.deliver(hex, PEER_CONTROL);
    }

    void payload(String hex) {
        voice.deliver(RTP + hex, PEER_VOICE);
    }

    /** The payloads sent since the last take. */
    List<String> payloads() {
        return voice.takeHex().stream().map(hex -> hex.substring(RTP.length())).toList();
    }

    Transmission transmit() {
        return channel.transmit(Calls.TALKGROUP, Calls.ENGINE, listener);
    }

    void replay(String trace) {
        Trace.replay(trace, host, line -> {
            if (line.flow().equals("ctl")) {
                control(line.hex());
            } else {
                voice.deliver(line.hex(), PEER_VOICE);
            }
        });
    }
}
