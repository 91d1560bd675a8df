package org.crosspatch.toolkit.serial;

import java.util.Set;
import org.crosspatch.core.time.Loop;

/**
 * A serial port that a driver uses from its loop. RTS and DTR are low each time it opens, and are lowered whenever it
 * closes, as they may key a transmitter or reset a board.
 */
public interface SerialLine extends AutoCloseable {
    /** The pins that the gateway drives. */
    enum Output {
        RTS,
        DTR
    }

    /** The pins that the gateway reads. */
    enum Input {
        CTS,
        DSR,
        DCD
    }

    /** Told on the loop, and never after {@link #close}. */
    interface Listener {
        void opened();

        /** The next bytes, cut wherever the port cut them. */
        void received(byte[] bytes);

        /** The port cannot be opened, or has gone. It is tried again each second; the same problem is told once. */
        void lost(String problem, String remedy);

        /** The input pins that are now raised. All count as low when the port opens. */
        default void inputsChanged(Set<Input> raised) {}
    }

    /** Where lines come from. A driver takes one, so that its tests can stand in for the port. */
    interface Opener {
        SerialLine open(SerialOptions options, Loop loop, Listener listener);
    }

    /** Starts opening a real port, and returns at once. */
    static SerialLine open(SerialOptions options, Loop loop, Listener listener) {
        return ReopeningLine.start(options, loop, listener);
    }

    /** Queues bytes, which are copied. Returns false, and drops them, if the port is not open or has stopped taking any. */
    boolean write(byte[] bytes);

    /** Raises or lowers a pin, without waiting for queued bytes. It does nothing while the port is not open. */
    void set(Output pin, boolean raised);

    /** Lowers the pins, gives queued bytes a moment to leave, and frees the port. Returns at once. */
    @Override
    void close();
}
