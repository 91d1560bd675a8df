package org.crosspatch.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.crosspatch.config.schema.TopLevelSettings;

/** Reads {@code standby}. */
final class StandbyReader {
    private StandbyReader() {}

    static Optional<Configuration.Standby> read(
            ConfigEntry top, PortConflicts ports, InetAddress serviceAddress, boolean encryptsPackets) {
        List<InetSocketAddress> pair = top.list(TopLevelSettings.STANDBY_PAIR);
        if (pair.isEmpty()) {
            return Optional.empty();
        }
        List<InetAddress> hosts = pair.stream()
                .map(InetSocketAddress::getAddress)
                .filter(host -> !host.isAnyLocalAddress())
                .distinct()
                .toList();
        if (pair.size() != 2 || hosts.size() != 2) {
            top.mistake(
                    TopLevelSettings.STANDBY_PAIR,
                    "A pair is two different machines.",
                    "Write it like [192.0.2.11:7400, 192.0.2.12:7400].");
        } else if (hosts.contains(serviceAddress) || serviceAddress.isLoopbackAddress()) {
            top.mistake(
                    TopLevelSettings.STANDBY_PAIR,
                    "A pair needs a third address, which moves between the two.",
                    "Put keepalived's service address in media.address and sip.listen.");
        } else {
            pair.forEach(member -> ports.claim(PortConflicts.Protocol.TCP, member, top, TopLevelSettings.STANDBY_PAIR));
        }
        if (encryptsPackets) {
            top.mistake(
                    TopLevelSettings.STANDBY_PAIR,
                    "A pair cannot encrypt speech or floor control: the two could reuse packet numbers under one key, which breaks the encryption.",
                    "Use one gateway, or a VPN in place of protection.");
        }
        return top.path(TopLevelSettings.STANDBY_KEY_FILE).map(keyFile -> new Configuration.Standby(pair, keyFile));
    }
}
