package org.crosspatch.simulator.tetra;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import org.crosspatch.core.time.Loop;
import org.crosspatch.toolkit.serial.SerialLine;
import org.jspecify.annotations.Nullable;

/** A serial server in raw TCP mode, seen from the radio that is plugged into it. It takes one connection at a time. */
final class SerialServer implements SerialLine {
    private final ServerSocket listening;
    private final Loop loop;
    private final Listener radio;
    private volatile @Nullable Socket connection;

    private SerialServer(ServerSocket listening, Loop loop, Listener radio) {
        this.listening = listening;
        this.loop = loop;
        this.radio = radio;
    }

    static SerialLine open(InetSocketAddress address, Loop loop, Listener radio) {
        try {
            SerialServer server =
                    new SerialServer(new ServerSocket(address.getPort(), 1, address.getAddress()), loop, radio);
            Thread thread = new Thread(server::serve, "serial-server");
            thread.setDaemon(true);
            thread.start();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean write(byte[] bytes) {
        Socket open = connection;
        try {
            if (open != null) {
                open.getOutputStream().write(bytes);
            }
            return open != null;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void set(Output pin, boolean raised) {}

    @Override
    public void close() {
        Socket open = connection;
        try (listening) {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve() {
        byte[] buffer = new byte[1024];
        while (!listening.isClosed()) {
            try (Socket accepted = listening.accept()) {
                accepted.setTcpNoDelay(true);
                connection = accepted;
                loop.execute(radio::opened);
                for (int count; (count = accepted.getInputStream().read(buffer)) >= 0; ) {
                    byte[] bytes = Arrays.copyOf(buffer, count);
                    loop.execute(() -> radio.received(bytes));
                }
            } catch (IOException e) {
                connection = null;
            }
        }
    }
}
