package org.crosspatch.simulator.radio;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Addresses on this machine for far ends and the channels that face them. */
public final class Loopback {
    /** Where far ends listen: loopback, but for a test between network namespaces, which sets this property. */
    public static final InetAddress HOST =
            new InetSocketAddress(System.getProperty("crosspatch.simulator.host", "127.0.0.1"), 0).getAddress();

    /** Below the range from which the system gives out ports, so that nothing takes one before it is bound. */
    private static final int LOWEST_PORT = 20_000;

    private static final int SLICES = 5;
    private static final int PORTS = 2_000;

    /** Test programs that run side by side are numbered, and each keeps to its own slice. */
    private static final int FIRST_PORT = LOWEST_PORT + Integer.getInteger("crosspatch.fork", 0) % SLICES * PORTS;

    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(PORTS));

    /** A far end that is restarted as a process sets this, and so gets the same addresses again, in use or not. */
    private static final int FIXED_FIRST_PORT = Integer.getInteger("crosspatch.simulator.first-port", 0);

    private static final AtomicInteger NEXT_FIXED = new AtomicInteger(FIXED_FIRST_PORT);

    private Loopback() {}

    /** An address whose port is free for both UDP and TCP. */
    public static InetSocketAddress freeAddress() {
        if (FIXED_FIRST_PORT != 0) {
            return new InetSocketAddress(HOST, NEXT_FIXED.getAndIncrement());
        }
        return Stream.generate(() -> FIRST_PORT + NEXT.getAndIncrement() % PORTS)
                .limit(PORTS)
                .map(port -> new InetSocketAddress(HOST, port))
                .filter(Loopback::isFree)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No port is free on the loopback interface."));
    }

    /** The address as a configuration spells it. */
    public static String spell(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }

    private static boolean isFree(InetSocketAddress address) {
        try (DatagramSocket udp = new DatagramSocket(address);
                ServerSocket tcp = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            return udp.isBound() && tcp.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
