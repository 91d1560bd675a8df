package org.crosspatch.toolkit.serial;

/**
 * Which port, and how fast. It always has 8 data bits, no parity and 1 stop bit.
 *
 * @param hardwareFlowControl whether RTS and CTS pace the bytes, in which case the system drives RTS
 */
public record SerialOptions(String port, int baud, boolean hardwareFlowControl) {
    public SerialOptions(String port, int baud) {
        this(port, baud, false);
    }
}
