package org.crosspatch.sip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.protection.XmlKeySource;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.crosspatch.sip.stack.transport.Tap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the SIP side.
 *
 * @param listen port 0 lets the system choose one
 * @param psi the identity that we assert, and that peers call
 * @param domain signs our Warning headers
 * @param lmrCodecs the radio codecs that peers may offer, by their SDP encoding name
 * @param sessionExpires the longest time that a call outlives a peer that has vanished
 * @param systems the partners, for the protection that each requires
 * @param tap sees every message, for a capture file
 */
public record SipConfig(
        List<SipAddress> listen,
        McpttId psi,
        String domain,
        Map<String, Codec> lmrCodecs,
        Duration sessionExpires,
        List<PartnerSystem> systems,
        TlsSource tls,
        XmlKeySource xmlKeys,
        @Nullable Tap tap,
        Network network) {
    /**
     * What the surrounding network calls for.
     *
     * @param publicAddress what Via and Contact say behind NAT
     * @param nameServers empty for the machine's own
     */
    public record Network(@Nullable InetAddress publicAddress, List<InetSocketAddress> nameServers) {
        public static final Network PLAIN = new Network(null, List.of());
    }

    public static final Duration DEFAULT_SESSION_EXPIRES = Duration.ofMinutes(30);

    public SipConfig {
        listen = List.copyOf(listen);
        lmrCodecs = Map.copyOf(lmrCodecs);
        if (sessionExpires.toSeconds() < 1) {
            throw new IllegalArgumentException("A session must last at least a second");
        }
    }

    /** In the PSI's domain, with AMR-WB only, no TLS and no tap. */
    public static SipConfig of(List<SipAddress> listen, McpttId psi) {
        return new SipConfig(
                listen,
                psi,
                psi.domain(),
                Map.of(),
                DEFAULT_SESSION_EXPIRES,
                List.of(),
                TlsSource.NONE,
                XmlKeySource.NONE,
                null,
                Network.PLAIN);
    }

    /** The names that any of the systems gives to a radio codec. */
    public static Map<String, Codec> lmrCodecsOf(List<PartnerSystem> systems) {
        Map<String, Codec> codecs = new HashMap<>();
        systems.forEach(system -> system.lmrCodecs().forEach((codec, name) -> codecs.putIfAbsent(name, codec)));
        return codecs;
    }

    public SipConfig withTap(Tap newTap) {
        return new SipConfig(listen, psi, domain, lmrCodecs, sessionExpires, systems, tls, xmlKeys, newTap, network);
    }

    public SipConfig withNetwork(Network changed) {
        return new SipConfig(listen, psi, domain, lmrCodecs, sessionExpires, systems, tls, xmlKeys, tap, changed);
    }

    public SipConfig withTls(TlsSource source) {
        return new SipConfig(listen, psi, domain, lmrCodecs, sessionExpires, systems, source, xmlKeys, tap, network);
    }

    public SipConfig withSystems(List<PartnerSystem> partners) {
        return new SipConfig(listen, psi, domain, lmrCodecs, sessionExpires, partners, tls, xmlKeys, tap, network);
    }

    public SipConfig withXmlKeys(XmlKeySource source) {
        return new SipConfig(listen, psi, domain, lmrCodecs, sessionExpires, systems, tls, source, tap, network);
    }
}
