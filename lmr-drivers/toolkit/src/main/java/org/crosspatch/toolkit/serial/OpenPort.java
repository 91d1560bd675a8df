package org.crosspatch.toolkit.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.media.net.Scheduling;

/** A port from its opening to its closing, with a thread that reads it and a thread that writes it. */
final class OpenPort {
    private static final int DATA_BITS = 8;
    private static final int READ_BYTES = 1024;
    private static final int MAX_QUEUED_WRITES = 256;
    private static final int WAKE_MILLIS = 100;
    private static final int DRAIN_MILLIS = 500;
    private static final int LINGER_MILLIS = 200;

    private final SerialPort port;
    private final boolean drivesRts;
    private final BlockingQueue<byte[]> writes = new ArrayBlockingQueue<>(MAX_QUEUED_WRITES);
    private final Thread writer = new Thread(Scheduling.withRaisedPriority(this::writeAll), "serial-write");
    private final Set<SerialLine.Output> raised = EnumSet.noneOf(SerialLine.Output.class);
    private volatile boolean broken;
    private volatile boolean closing;

    private OpenPort(SerialPort port, boolean drivesRts) {
        this.port = port;
        this.drivesRts = drivesRts;
    }

    static OpenPort open(SerialOptions options) throws PortException {
        SerialPort port = find(options.port());
        port.setComPortParameters(options.baud(), DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, WAKE_MILLIS, 0);
        if (options.hardwareFlowControl()) {
            port.setFlowControl(SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED);
        } else {
            port.clearRTS();
        }
        port.clearDTR();
        if (!port.openPort(0)) {
            throw new PortException(
                    "Serial port " + options.port() + " cannot be opened (system error " + port.getLastErrorCode()
                            + ").",
                    "Close any other program that uses it, and check that the gateway's user is in the dialout group.");
        }
        return new OpenPort(port, !options.hardwareFlowControl());
    }

    void start(Consumer<byte[]> receiver) {
        for (Thread thread :
                List.of(writer, new Thread(Scheduling.withRaisedPriority(() -> readAll(receiver)), "serial-read"))) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    boolean write(byte[] bytes) {
        return !broken && writes.offer(bytes);
    }

    /** Whether the device has gone. */
    boolean isBroken() {
        return broken || port.bytesAvailable() < 0;
    }

    void drive(Set<SerialLine.Output> wanted) {
        for (SerialLine.Output pin : SerialLine.Output.values()) {
            boolean raise = wanted.contains(pin);
            if (!(raise ? raised.add(pin) : raised.remove(pin))) {
                continue;
            }
            if (pin == SerialLine.Output.DTR) {
                drive(raise, port::setDTR, port::clearDTR);
            } else if (drivesRts) {
                drive(raise, port::setRTS, port::clearRTS);
            }
        }
    }

    Set<SerialLine.Input> inputs() {
        return Stream.of(SerialLine.Input.values())
                .filter(pin -> switch (pin) {
                    case CTS -> port.getCTS();
                    case DSR -> port.getDSR();
                    case DCD -> port.getDCD();
                })
                .collect(Collectors.toUnmodifiableSet());
    }

    void close() throws InterruptedException {
        drive(Set.of());
        closing = true;
        try {
            writer.join(DRAIN_MILLIS);
            // Closing discards what the device has accepted but not yet passed on.
            Thread.sleep(LINGER_MILLIS);
        } finally {
            port.closePort();
        }
    }

    private static void drive(boolean raise, Runnable up, Runnable down) {
        (raise ? up : down).run();
    }

    /** The path is resolved here because jSerialComm, given one that does not exist, tries its last part under /dev. */
    private static SerialPort find(String name) throws PortException {
        try {
            return SerialPort.getCommPort(Path.of(name).toRealPath().toString());
        } catch (IOException | InvalidPathException | SerialPortInvalidPortException e) {
            throw new PortException(
                    "Serial port " + name + " is not there.",
                    "Plug the adapter in, or correct the port's name. The names in /dev/serial/by-id never change.");
        }
    }

    private void readAll(Consumer<byte[]> receiver) {
        byte[] buffer = new byte[READ_BYTES];
        while (!closing && !broken) {
            int count = port.readBytes(buffer, buffer.length);
            if (count < 0) {
                broken = true;
            } else if (count > 0) {
                receiver.accept(Arrays.copyOf(buffer, count));
            }
        }
    }

    private void writeAll() {
        try {
            while (!broken && !(closing && writes.isEmpty())) {
                byte[] bytes = writes.poll(WAKE_MILLIS, TimeUnit.MILLISECONDS);
                if (bytes != null && port.writeBytes(bytes, bytes.length) != bytes.length) {
                    broken = true;
                }
            }
        } catch (InterruptedException e) {
            broken = true;
            Thread.currentThread().interrupt();
        }
    }
}
