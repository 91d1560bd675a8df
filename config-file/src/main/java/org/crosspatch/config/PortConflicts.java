package org.crosspatch.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.schema.PortRange;
import org.crosspatch.core.settings.Setting;

/** The network and serial ports that the file uses, so that no two things are put on one. */
final class PortConflicts {
    enum Protocol {
        UDP,
        TCP,
        /** A driver does not say which its port is. */
        EITHER
    }

    private record Use(Protocol protocol, InetAddress address, String user) {
        boolean clashesWith(Use other) {
            boolean sameProtocol =
                    protocol == other.protocol || protocol == Protocol.EITHER || other.protocol == Protocol.EITHER;
            return sameProtocol
                    && (address.equals(other.address)
                            || address.isAnyLocalAddress()
                            || other.address.isAnyLocalAddress());
        }
    }

    private final PortRange mediaPorts;
    private final Map<Integer, List<Use>> byNumber = new HashMap<>();
    private final UniqueValues<String> serialPorts = new UniqueValues<>("Give each channel a serial port of its own.");

    PortConflicts(PortRange mediaPorts) {
        this.mediaPorts = mediaPorts;
    }

    void claim(Protocol protocol, InetSocketAddress local, ConfigEntry entry, Setting<?> key) {
        if (local.getAddress().isMulticastAddress()) {
            return;
        }
        int port = local.getPort();
        Use use = new Use(
                protocol,
                local.getAddress(),
                Finding.keyOf(entry.prefix()) + key.key() + " on line " + entry.lineOf(key.key()));
        List<Use> uses = byNumber.computeIfAbsent(port, number -> new ArrayList<>());
        uses.stream()
                .filter(use::clashesWith)
                .findFirst()
                .ifPresentOrElse(
                        other -> entry.mistake(
                                key,
                                "Port " + port + " is already used by " + other.user() + ".",
                                "Give each a port of its own."),
                        () -> uses.add(use));
        if (protocol != Protocol.TCP && mediaPorts.contains(port)) {
            entry.warning(
                    key.key(),
                    "Port " + port + " lies within media.ports (" + mediaPorts + "), so a call may take it first.",
                    "Move it out of that range.");
        }
    }

    void claimSerial(String device, ConfigEntry entry, Setting<?> key) {
        serialPorts.claim(device, entry, key);
    }
}
