package org.crosspatch.sip.session;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.protection.XmlKeySource;
import org.jspecify.annotations.Nullable;

/**
 * Who we are to our peers.
 *
 * @param lmrCodecs the radio codecs that may be offered, by their SDP encoding name
 */
public record LocalProfile(
        McpttId psi,
        String domain,
        Map<String, Codec> lmrCodecs,
        Duration sessionExpires,
        Partners partners,
        XmlKeySource xmlKeys,
        @Nullable InetAddress publicAddress,
        List<InetSocketAddress> nameServers) {}
