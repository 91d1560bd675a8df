package org.crosspatch.gateway.systemd;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sending end of sd_notify(3). It is a Unix datagram socket, which Java cannot open by itself. */
final class NotifySocket {
    private static final Logger LOG = LoggerFactory.getLogger(NotifySocket.class);
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    /** The C library. */
    interface Sockets extends Library {
        int socket(int family, int type, int protocol) throws LastErrorException;

        NativeLong sendto(int socket, byte[] data, NativeLong length, int flags, byte[] to, int toLength)
                throws LastErrorException;

        int close(int socket);
    }

    private final Sockets sockets = Native.load(Platform.C_LIBRARY_NAME, Sockets.class);
    private final byte[] address;

    /** Takes a path, or {@code @} and a name in the abstract namespace. */
    NotifySocket(String name) {
        byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
        address = ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
    }

    /** Never blocks; a failure is logged. */
    void send(String message) {
        byte[] data = (message + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            int socket = sockets.socket(AF_UNIX, SOCK_DGRAM, 0);
            try {
                sockets.sendto(socket, data, new NativeLong(data.length), MSG_DONTWAIT, address, address.length);
            } finally {
                sockets.close(socket);
            }
        } catch (LastErrorException e) {
            LOG.warn("systemd cannot be told of the gateway's state, and may restart it: {}", e.getMessage());
        }
    }
}
