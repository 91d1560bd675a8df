package org.crosspatch.toolkit.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * As jSerialComm loads, it has the process ignore SIGHUP, which Java then will not handle, and SIGUSR2, with which Java's
 * flight recorder samples threads.
 */
public final class SerialLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(SerialLibrary.class);
    private static final int SIGHUP = 1;
    private static final int SIGUSR2 = 12;

    /** More than any C library's {@code struct sigaction}. */
    private static final int SIGACTION_BYTES = 512;

    private SerialLibrary() {}

    /** Loads it now, and undoes that. Call it once, before a handler for SIGHUP is set. */
    public static void loadSparingSignals() {
        NativeLibrary libc = NativeLibrary.getInstance("c");
        Memory sampling = new Memory(SIGACTION_BYTES);
        libc.getFunction("sigaction").invokeInt(new Object[] {SIGUSR2, Pointer.NULL, sampling});
        try {
            LOG.debug("jSerialComm {} is loaded", SerialPort.getVersion());
        } catch (LinkageError | RuntimeException e) {
            LOG.debug("jSerialComm does not load; a serial channel will say so", e);
        }
        libc.getFunction("sigaction").invokeInt(new Object[] {SIGUSR2, sampling, Pointer.NULL});
        libc.getFunction("signal").invokePointer(new Object[] {SIGHUP, Pointer.NULL});
    }
}
