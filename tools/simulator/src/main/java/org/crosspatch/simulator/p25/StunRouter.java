package org.crosspatch.simulator.p25;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Loop;
import org.crosspatch.p25.v24.Hdlc;
import org.crosspatch.p25.v24.StunFrames;
import org.crosspatch.simulator.radio.FarEndHost;
import org.jspecify.annotations.Nullable;

/** A Cisco router that keeps a serial tunnel open to the gateway, with the station's HDLC behind it. */
final class StunRouter implements Quantar.Box {
    private static final Duration RECONNECT_INTERVAL = Duration.ofMillis(200);
    private static final int READ_BYTES = 512;
    private static final byte[] GREETING = Arrays.copyOf(HexFormat.of().parseHex("08310002001e01"), 37);

    private final InetSocketAddress gateway;
    private final StunFrames frames = new StunFrames(1, frame -> hdlc().received(frame));
    private @Nullable Hdlc hdlc;
    private @Nullable Socket connection;
    private volatile boolean plugged = true;
    private volatile boolean closed;

    StunRouter(InetSocketAddress gateway) {
        this.gateway = gateway;
    }

    @Override
    public void start(FarEndHost host, Events station) {
        hdlc = new Hdlc(Settings.of(Map.of("stun.site", "1")), host, station, frame -> write(frames.wrap(frame)));
        Thread reader = new Thread(() -> keepConnected(host.loop(), station), "stun-router");
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public void plug(boolean in) {
        plugged = in;
        if (!in) {
            hangUp();
        }
    }

    @Override
    public void send(byte[] record) {
        hdlc().send(record);
    }

    /** Noise on the serial line reaches the gateway inside well-formed tunnel messages. */
    @Override
    public void sendNoise(byte[] bytes) {
        write(frames.wrap(bytes));
    }

    @Override
    public void close() {
        closed = true;
        hangUp();
    }

    private void keepConnected(Loop loop, Events station) {
        while (!closed) {
            if (plugged) {
                String ending = converse(loop);
                loop.execute(() -> {
                    hangUp();
                    station.down(ending, "");
                });
            }
            LockSupport.parkNanos(RECONNECT_INTERVAL.toNanos());
        }
    }

    /** Returns why the connection ended. */
    private String converse(Loop loop) {
        try (Socket socket = new Socket(gateway.getAddress(), gateway.getPort())) {
            socket.setTcpNoDelay(true);
            loop.execute(() -> {
                connection = socket;
                frames.reset();
                write(GREETING);
                hdlc().start();
            });
            byte[] buffer = new byte[READ_BYTES];
            for (int count; (count = socket.getInputStream().read(buffer)) > 0; ) {
                byte[] bytes = Arrays.copyOf(buffer, count);
                loop.execute(() -> frames.add(bytes));
            }
            return "The gateway closed the tunnel.";
        } catch (IOException e) {
            return "The tunnel failed: " + e.getMessage();
        }
    }

    private void write(byte[] bytes) {
        try {
            if (connection != null) {
                connection.getOutputStream().write(bytes);
            }
        } catch (IOException e) {
            hangUp();
        }
    }

    private void hangUp() {
        Socket closing = connection;
        connection = null;
        hdlc().stop();
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Hdlc hdlc() {
        return Objects.requireNonNull(hdlc);
    }
}
