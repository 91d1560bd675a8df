package org.crosspatch.toolkit.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.List;
import java.util.stream.Stream;

/** This machine's serial ports. */
public final class SerialPorts {
    private SerialPorts() {}

    /** Their paths; none if the native library cannot be loaded, which opening a port reports. */
    public static List<String> names() {
        try {
            return Stream.of(SerialPort.getCommPorts())
                    .map(SerialPort::getSystemPortPath)
                    .sorted()
                    .toList();
        } catch (LinkageError e) {
            return List.of();
        }
    }
}
