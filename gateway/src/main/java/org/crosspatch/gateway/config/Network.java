package org.crosspatch.gateway.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.gateway.config.keys.FileKeys;
import org.crosspatch.gateway.config.keys.ListenAddress;
import org.crosspatch.gateway.tls.TlsFiles;

/** Reads {@code sip}, {@code media} and {@code web}, whose addresses default to each other. */
final class Network {
    private static final int SIP_PORT = 5060;

    private final Entry top;
    private final InetAddress mediaAddress;
    private final List<ListenAddress> served;
    private final TlsFiles tls;

    Network(Entry top, Ports ports) {
        this.top = top;
        List<ListenAddress> written = top.list(FileKeys.SIP_LISTEN);
        mediaAddress = top.find(FileKeys.MEDIA_ADDRESS)
                .or(() -> written.stream()
                        .map(listener -> listener.address().getAddress())
                        .findFirst())
                .orElse(InetAddress.getLoopbackAddress());
        served = top.has(FileKeys.SIP_LISTEN) ? written : usualListeners();

        for (ListenAddress listener : served) {
            Ports.Protocol protocol =
                    listener.scheme() == ListenAddress.Scheme.UDP ? Ports.Protocol.UDP : Ports.Protocol.TCP;
            ports.claim(protocol, listener.address(), top, FileKeys.SIP_LISTEN);
        }
        top.find(FileKeys.WEB_LISTEN).ifPresent(web -> ports.claim(Ports.Protocol.TCP, web, top, FileKeys.WEB_LISTEN));
        checkReachable();
        tls = TlsSettings.files(top);
        if (served.stream().anyMatch(listener -> listener.scheme() == ListenAddress.Scheme.TLS)
                || top.lines().containsKey("sip.tls")) {
            TlsSettings.warnOfUnusable(top, tls);
        }
    }

    Configuration.Sip sip() {
        return new Configuration.Sip(
                served.stream().map(Network::sipAddress).toList(), top.get(FileKeys.SESSION_EXPIRES), tls);
    }

    Configuration.Media media() {
        return new Configuration.Media(mediaAddress, top.get(FileKeys.MEDIA_PORTS), top.get(FileKeys.JITTER_BUFFER));
    }

    Configuration.Dscp dscp() {
        return new Configuration.Dscp(
                top.get(FileKeys.DSCP_VOICE), top.get(FileKeys.DSCP_FLOOR), top.get(FileKeys.DSCP_SIP));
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
                                    top.has(FileKeys.MEDIA_ADDRESS)
                                            ? FileKeys.MEDIA_ADDRESS.key()
                                            : FileKeys.SIP_LISTEN.key()),
                            FileKeys.MEDIA_ADDRESS.key(),
                            "Partners cannot send speech to " + mediaAddress.getHostAddress() + ".",
                            "Under media, write the address at which they reach this machine.");
        }
        // With no listener left because each was wrong, the mistakes have been reported already.
        if (served.isEmpty() && top.sound()) {
            top.mistake(FileKeys.SIP_LISTEN, "There is no listener.", "Add a udp://, tcp:// or tls:// one.");
        }
    }

    private static SipAddress sipAddress(ListenAddress listener) {
        return new SipAddress(
                SipAddress.Transport.valueOf(listener.scheme().name()),
                listener.address().getAddress().getHostAddress(),
                listener.address().getPort());
    }
}
