package org.crosspatch.config.machine;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.List;

/** This machine's IP addresses. */
public final class LocalAddresses {
    private LocalAddresses() {}

    public static boolean contains(InetAddress address) {
        try {
            new DatagramSocket(0, address).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Without the link-local ones. IPv4 comes before IPv6, and loopback last. */
    public static List<String> list() throws SocketException {
        return NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(address -> !address.isLinkLocalAddress())
                .sorted(Comparator.comparing(InetAddress::isLoopbackAddress)
                        .thenComparing(address -> address.getAddress().length))
                .map(address -> address.getHostAddress().replaceFirst("%.*", ""))
                .distinct()
                .toList();
    }
}
