package org.crosspatch.media.net;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sockets that are watched together, with one epoll instance. On their loop. */
final class SocketSet implements AutoCloseable {
    private static final int ADD = 1;
    private static final int DELETE = 2;
    private static final int READABLE = 1;
    private static final int EDGE_TRIGGERED = 1 << 31;

    // Only on x86 is epoll_event packed.
    private static final int EVENT_BYTES = Platform.isIntel() ? 12 : 16;
    private static final int DATA_AT = EVENT_BYTES - Long.BYTES;

    private static final int MAX_EVENTS = 256;

    /** So many datagrams are taken from one socket before the loop's other work has its turn. */
    private static final int MAX_ROUNDS = 16;

    enum Found {
        NOTHING,
        ALL_READ,
        MORE_WAITING
    }

    private final int epoll;
    private final Libc.Block events = Libc.Block.of(MAX_EVENTS * EVENT_BYTES);
    private @Nullable EpollSocket[] byDescriptor = new EpollSocket[0];

    SocketSet() throws IOException {
        epoll = Libc.checked(Libc.epollCreate1(Libc.CLOEXEC));
    }

    /** Readable while any of its sockets is. */
    int descriptor() {
        return epoll;
    }

    void add(EpollSocket socket) throws IOException {
        watch(socket.descriptor(), READABLE);
        if (socket.descriptor() >= byDescriptor.length) {
            byDescriptor = Arrays.copyOf(byDescriptor, 2 * socket.descriptor() + 1);
        }
        byDescriptor[socket.descriptor()] = socket;
    }

    /** Makes the set readable once for each write to an event descriptor, which so need never be read. */
    void addWakeFd(int descriptor) throws IOException {
        watch(descriptor, READABLE | EDGE_TRIGGERED);
    }

    void remove(EpollSocket socket) {
        if (find(socket.descriptor()) != null) {
            byDescriptor[socket.descriptor()] = null;
            // Closing would not do, while a child process that is just starting has a copy of the descriptor.
            Libc.epollCtl(epoll, DELETE, socket.descriptor(), new byte[EVENT_BYTES]);
        }
    }

    /** Hands the datagrams that wait to their receivers, one from each socket in turn. */
    Found read() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int ready = Libc.epollWait(epoll, events.address(), MAX_EVENTS, 0);
            if (ready <= 0) {
                return round == 0 ? Found.NOTHING : Found.ALL_READ;
            }
            for (int i = 0; i < ready; i++) {
                EpollSocket socket = find(events.bytes().getInt(i * EVENT_BYTES + DATA_AT));
                if (socket != null) {
                    socket.read();
                }
            }
        }
        return Found.MORE_WAITING;
    }

    /** Closes its sockets too. */
    @Override
    public void close() {
        for (EpollSocket socket : byDescriptor) {
            if (socket != null) {
                socket.close();
            }
        }
        Libc.close(epoll);
    }

    private @Nullable EpollSocket find(int descriptor) {
        return descriptor < byDescriptor.length ? byDescriptor[descriptor] : null;
    }

    private void watch(int descriptor, int kinds) throws IOException {
        ByteBuffer event = ByteBuffer.allocate(EVENT_BYTES).order(ByteOrder.nativeOrder());
        Libc.checked(Libc.epollCtl(
                epoll,
                ADD,
                descriptor,
                event.putInt(kinds).putInt(DATA_AT, descriptor).array()));
    }
}
