package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The two files by which the gateway and keepalived show each other that they are running. Each holds the machine's uptime when it was
 * last written: {@code gateway-alive} by us, and {@code keepalived-alive} by the check script, which keepalived runs.
 */
record Keepalived(Path folder, InetAddress serviceAddress) {
    /** The other keepalived waits at least 1.66 s after this one's death, and the other gateway {@link TakeoverTimer#HOLD} more. */
    private static final double LEASE_SECONDS = 2;

    /** A keepalived that dies or hangs leaves the address behind, so having the address is not enough. */
    boolean holdsAddress() {
        try {
            return NetworkInterface.getByInetAddress(serviceAddress) != null
                    && Double.parseDouble(uptime())
                                    - Double.parseDouble(Files.readString(folder.resolve("keepalived-alive")))
                            < LEASE_SECONDS;
        } catch (IOException | NumberFormatException e) {
            return false;
        }
    }

    /** Overwrites in place, so that the script never reads an empty file. */
    void writeHeartbeat() throws IOException {
        Files.writeString(
                folder.resolve("gateway-alive"),
                uptime() + " " + ProcessHandle.current().pid() + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
    }

    private static String uptime() throws IOException {
        return Files.readString(Path.of("/proc/uptime")).split(" ", -1)[0];
    }
}
