package org.crosspatch.sip.session;

import java.time.Duration;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.protection.XmlKeySource;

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
        XmlKeySource xmlKeys) {}
