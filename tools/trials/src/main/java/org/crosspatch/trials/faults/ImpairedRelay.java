package org.crosspatch.trials.faults;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Sends each datagram back to its sender as a bad network would: late by a random time, and so often out of order, or
 * twice, or never. Fed with the packets of a tunnel device, it is a bad network for every protocol at once.
 */
public final class ImpairedRelay implements AutoCloseable {
    private static final int MAX_PACKET = 65_535;
    private static final int BUFFER_BYTES = 4 << 20;

    /**
     * What the network does to each packet.
     *
     * @param jitter each copy is delayed by anything from nothing to this, all times being equally likely
     */
    public record Impairment(double loss, Duration jitter, double duplicates) {
        public static final Impairment NONE = new Impairment(0, Duration.ZERO, 0);
        public static final Impairment SEVERE = new Impairment(0.05, Duration.ofMillis(60), 0.02);

        /** The delay of each copy of one packet that arrives. */
        public List<Duration> delays(RandomGenerator random) {
            double draw = random.nextDouble();
            int copies = draw < loss ? 0 : draw < loss + duplicates ? 2 : 1;
            return Stream.generate(() -> Duration.ofNanos((long) (random.nextDouble() * jitter.toNanos())))
                    .limit(copies)
                    .toList();
        }
    }

    private final DatagramSocket socket;
    private final RandomGenerator random;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong packets = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private final Impairment impairment;
    private volatile Predicate<ByteBuffer> dropped = packet -> false;

    /** Listens on a free port of the loopback interface. The seed chooses the random sequence. */
    public ImpairedRelay(Impairment impairment, long seed) throws SocketException {
        this.impairment = impairment;
        this.random = new SplittableRandom(seed);
        this.socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setReceiveBufferSize(BUFFER_BYTES);
        new Thread(this::relay, "impaired relay").start();
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    /** From now on it also loses every packet that matches. */
    public void drop(Predicate<ByteBuffer> which) {
        dropped = which;
    }

    public long packets() {
        return packets.get();
    }

    public long lost() {
        return lost.get();
    }

    @Override
    public void close() {
        socket.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A packet that cannot be sent is counted.
    private void relay() {
        byte[] buffer = new byte[MAX_PACKET];
        try {
            while (!socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                socket.receive(packet);
                packet.setData(Arrays.copyOf(buffer, packet.getLength()));
                List<Duration> delays =
                        dropped.test(ByteBuffer.wrap(packet.getData())) ? List.of() : impairment.delays(random);
                packets.incrementAndGet();
                lost.addAndGet(delays.isEmpty() ? 1 : 0);
                delays.forEach(delay -> clock.schedule(() -> send(packet), delay.toNanos(), TimeUnit.NANOSECONDS));
            }
        } catch (IOException e) {
            socket.close();
        } finally {
            clock.shutdownNow();
        }
    }

    private void send(DatagramPacket packet) {
        try {
            socket.send(packet);
        } catch (IOException e) {
            lost.incrementAndGet();
        }
    }
}
