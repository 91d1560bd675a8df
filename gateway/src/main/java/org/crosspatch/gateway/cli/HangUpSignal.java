package org.crosspatch.gateway.cli;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.slf4j.LoggerFactory;

/** SIGHUP, which would otherwise stop the program. The JDK's class for it cannot be named without a warning, hence the reflection. */
final class HangUpSignal {
    private static final int SIGHUP = 1;
    private static final int SIGUSR2 = 12;

    /** More than any C library's {@code struct sigaction}. */
    private static final int SIGACTION_BYTES = 512;

    static {
        reclaim();
    }

    private HangUpSignal() {}

    /** jSerialComm has the process ignore SIGHUP as it loads, and Java will not handle an ignored one. So it loads first, and that is undone.
     * It does the same to SIGUSR2, with which Java's flight recorder samples threads. */
    private static void reclaim() {
        NativeLibrary libc = NativeLibrary.getInstance("c");
        Memory sampling = new Memory(SIGACTION_BYTES);
        libc.getFunction("sigaction").invokeInt(new Object[] {SIGUSR2, Pointer.NULL, sampling});
        try {
            LoggerFactory.getLogger(HangUpSignal.class).debug("jSerialComm {} is loaded", SerialPort.getVersion());
        } catch (LinkageError | RuntimeException e) {
            LoggerFactory.getLogger(HangUpSignal.class)
                    .debug("jSerialComm does not load; a serial channel will say so", e);
        }
        libc.getFunction("sigaction").invokeInt(new Object[] {SIGUSR2, sampling, Pointer.NULL});
        libc.getFunction("signal").invokePointer(new Object[] {SIGHUP, Pointer.NULL});
    }

    /** Runs the task at each SIGHUP, on a thread of its own, in place of any earlier task. */
    static void handle(Runnable task) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(task);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(HangUpSignal.class)
                    .warn("This Java cannot reload on SIGHUP ({}). Restart the gateway instead.", e.toString());
        }
    }
}
