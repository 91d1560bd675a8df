package org.crosspatch.media.net;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Linux's calls for sockets and for waiting. The JDK's selector and Netty both make objects for each datagram, and
 * these make none. A call that fails returns -1.
 */
final class Libc {
    static final int NONBLOCK = 0x800;
    static final int CLOEXEC = 0x80000;
    static final int PRIO_PROCESS = 0;
    static final int THIS_THREAD = 0;

    static {
        FunctionMapper snakeCase =
                (library, method) -> method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        Native.register(
                Libc.class,
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, snakeCase)));
    }

    /** Memory that Java sees as a buffer, and C by its address. */
    record Block(ByteBuffer bytes, Pointer address) {
        static Block of(int size) {
            ByteBuffer bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
            return new Block(bytes, Native.getDirectBufferPointer(bytes));
        }
    }

    private Libc() {}

    /** The result of the call just made, unless it failed. */
    static int checked(int result) throws IOException {
        if (result < 0) {
            throw new IOException(strerror(Native.getLastError()));
        }
        return result;
    }

    static native int socket(int family, int type, int protocol);

    static native int bind(int socket, byte[] address, int length);

    static native int getsockname(int socket, byte[] address, int[] length);

    static native int setsockopt(int socket, int level, int option, byte[] value, int length);

    static native int recvfrom(int socket, Pointer bytes, int room, int flags, Pointer from, Pointer fromLength);

    static native int sendto(int socket, Pointer bytes, int count, int flags, Pointer to, int toLength);

    static native int epollCreate1(int flags);

    static native int epollCtl(int epoll, int operation, int descriptor, byte[] event);

    static native int epollWait(int epoll, Pointer events, int room, int timeoutMillis);

    static native int ppoll(Pointer descriptors, int count, Pointer timeout, @Nullable Pointer signals);

    static native int eventfd(int count, int flags);

    static native int write(int descriptor, Pointer bytes, int count);

    static native int close(int descriptor);

    static native int gettid();

    static native int schedSetscheduler(int thread, int policy, int[] priority);

    static native int getpriority(int kind, int id);

    static native int setpriority(int kind, int id, int niceness);

    private static native String strerror(int error);
}
