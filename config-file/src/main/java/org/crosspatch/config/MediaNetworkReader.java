package org.crosspatch.config;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.settings.Setting;

/** Reads a system's {@code media}. */
final class MediaNetworkReader {
    private MediaNetworkReader() {}

    static void check(ConfigEntry top, ConfigEntry system) {
        InetAddress bound = system.find(SystemSettings.MEDIA_ADDRESS).orElseGet(() -> NetworkReader.mediaAddress(top));
        checkFamily(system, SystemSettings.MEDIA_PUBLIC_ADDRESS, bound);
        if (system.find(SystemSettings.MEDIA_LATCH).orElse(false)
                && system.list(SystemSettings.MEDIA_ACCEPT_FROM).stream()
                        .anyMatch(range -> range.prefixLength() == 0)) {
            system.mistake(
                    SystemSettings.MEDIA_ACCEPT_FROM,
                    "With latching, this would send a call's speech to anybody who sends a packet first.",
                    "List only the addresses that the system's speech comes from.");
        }
    }

    static void checkFamily(ConfigEntry entry, Setting<InetAddress> publicAddress, InetAddress bound) {
        if (entry.find(publicAddress)
                .filter(address -> address.getAddress().length != bound.getAddress().length)
                .isPresent()) {
            entry.mistake(
                    publicAddress,
                    "One of this and the media address, " + bound.getHostAddress() + ", is IPv4 and the other IPv6.",
                    "Write the address that NAT turns the media address into.");
        }
    }

    /** Behind NAT, a system's speech usually comes from where its SIP does, so latching trusts those hosts too. */
    static MediaNetwork read(ConfigEntry top, ConfigEntry system, List<AddressRange> sipSources) {
        Optional<InetAddress> own = system.find(SystemSettings.MEDIA_ADDRESS);
        boolean onMainAddress = own.map(NetworkReader.mediaAddress(top)::equals).orElse(true);
        boolean latch = system.get(SystemSettings.MEDIA_LATCH);
        return new MediaNetwork(
                own.orElse(null),
                system.find(SystemSettings.MEDIA_PUBLIC_ADDRESS)
                        .or(() ->
                                top.find(TopLevelSettings.MEDIA_PUBLIC_ADDRESS).filter(any -> onMainAddress))
                        .orElse(null),
                Stream.concat(
                                system.list(SystemSettings.MEDIA_ACCEPT_FROM).stream(),
                                sipSources.stream().filter(range -> latch && range.prefixLength() > 0))
                        .toList(),
                latch);
    }
}
