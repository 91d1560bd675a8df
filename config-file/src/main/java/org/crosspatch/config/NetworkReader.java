package org.crosspatch.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.config.schema.ListenAddress;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.SipConfig;

/** Reads {@code sip}, {@code media} and {@code web}, whose addresses default to each other. */
final class NetworkReader {
    private static final int SIP_PORT = 5060;

    private final ConfigEntry top;
    private final InetAddress mediaAddress;
    private final List<ListenAddress> served;
    private final TlsFiles tls;

    NetworkReader(ConfigEntry top, PortConflicts ports) {
        this.top = top;
        List<ListenAddress> written = top.list(TopLevelSettings.SIP_LISTEN);
        mediaAddress = mediaAddress(top);
        MediaNetworkReader.checkFamily(top, TopLevelSettings.MEDIA_PUBLIC_ADDRESS, mediaAddress);
        served = top.has(TopLevelSettings.SIP_LISTEN) ? written : usualListeners();

        for (ListenAddress listener : served) {
            PortConflicts.Protocol protocol = listener.scheme() == ListenAddress.Scheme.UDP
                    ? PortConflicts.Protocol.UDP
                    : PortConflicts.Protocol.TCP;
            ports.claim(protocol, listener.address(), top, TopLevelSettings.SIP_LISTEN);
        }
        top.find(TopLevelSettings.WEB_LISTEN)
                .ifPresent(web -> ports.claim(PortConflicts.Protocol.TCP, web, top, TopLevelSettings.WEB_LISTEN));
        checkReachable();
        tls = TlsReader.files(top);
        if (served.stream().anyMatch(listener -> listener.scheme() == ListenAddress.Scheme.TLS)
                || top.lines().containsKey("sip.tls")) {
            TlsReader.warnOfUnusable(top, tls);
        }
    }

    static InetAddress mediaAddress(ConfigEntry top) {
        return top.find(TopLevelSettings.MEDIA_ADDRESS)
                .or(() -> top.list(TopLevelSettings.SIP_LISTEN).stream()
                        .map(listener -> listener.address().getAddress())
                        .findFirst())
                .orElse(InetAddress.getLoopbackAddress());
    }

    Configuration.Sip sip() {
        return new Configuration.Sip(
                served.stream().map(NetworkReader::sipAddress).toList(),
                top.get(TopLevelSettings.SESSION_EXPIRES),
                tls,
                new SipConfig.Network(
                        top.find(TopLevelSettings.SIP_PUBLIC_ADDRESS).orElse(null),
                        top.list(TopLevelSettings.NAME_SERVERS)));
    }

    Configuration.Media media() {
        return new Configuration.Media(
                mediaAddress,
                top.get(TopLevelSettings.MEDIA_PORTS),
                top.get(TopLevelSettings.JITTER_BUFFER),
                top.get(TopLevelSettings.REAL_TIME));
    }

    Configuration.Dscp dscp() {
        return new Configuration.Dscp(
                top.get(TopLevelSettings.DSCP_VOICE),
                top.get(TopLevelSettings.DSCP_FLOOR),
                top.get(TopLevelSettings.DSCP_SIP));
    }

    private List<ListenAddress> usualListeners() {
        InetSocketAddress address = new InetSocketAddress(mediaAddress, SIP_PORT);
        return List.of(
                new ListenAddress(ListenAddress.Scheme.UDP, address),
                new ListenAddress(ListenAddress.Scheme.TCP, address));
    }

    private void checkReachable() {
        if (mediaAddress.isAnyLocalAddress() || mediaAddress.isMulticastAddress()) {
            top.findings()
                    .mistake(
                            top.lineOf(
                                    top.has(TopLevelSettings.MEDIA_ADDRESS)
                                            ? TopLevelSettings.MEDIA_ADDRESS.key()
                                            : TopLevelSettings.SIP_LISTEN.key()),
                            TopLevelSettings.MEDIA_ADDRESS.key(),
                            "Partners cannot send speech to " + mediaAddress.getHostAddress() + ".",
                            "Under media, write the address at which they reach this machine.");
        }
        // With no listener left because each was wrong, the mistakes have been reported already.
        if (served.isEmpty() && top.valid()) {
            top.mistake(TopLevelSettings.SIP_LISTEN, "There is no listener.", "Add a udp://, tcp:// or tls:// one.");
        }
    }

    private static SipAddress sipAddress(ListenAddress listener) {
        return new SipAddress(
                SipAddress.Transport.valueOf(listener.scheme().name()),
                listener.address().getAddress().getHostAddress(),
                listener.address().getPort());
    }
}
