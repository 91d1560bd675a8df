package org.crosspatch.core.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;

/**
 * An MCPTT system that the gateway works with.
 *
 * @param acceptFrom the only sources from which its identities are believed
 * @param lmrCodecs the SDP encoding name of each radio codec that it can carry untouched
 * @param affiliateAs the one identity that stands for all radios in its groups; absent if each radio is affiliated
 * @param probe how long it may be silent before it is sent an OPTIONS; zero for never
 */
public record PartnerSystem(
        String name,
        String domain,
        List<AddressRange> acceptFrom,
        TlsPolicy tls,
        XmlPolicy xml,
        SipAccess access,
        @Nullable McpttId controllingPsi,
        @Nullable McpttId participatingPsi,
        MutualAid mutualAid,
        ResourcePriorities resourcePriorities,
        Map<Codec, String> lmrCodecs,
        @Nullable McpttId affiliateAs,
        Protection protection,
        Duration probe,
        MediaNetwork media) {
    public static final Duration DEFAULT_PROBE = Duration.ofSeconds(5);

    /** Whether the system may take the gateway's groups into its temporary groups, and how. */
    public enum MutualAid {
        NONE,
        STANDARD,
        /** It is handed the list of affiliated members and invites them itself. */
        TRUSTED
    }

    /** Whether a request is believed when it speaks for this system. */
    public boolean accepts(Request request) {
        return isAt(request.source()) && objection(request).isEmpty();
    }

    /** What a request lacks of the protection that this system requires, as a clause that starts with "it". */
    public Optional<String> objection(Request request) {
        boolean unchecked = xml.isOn() && !domain.equals(request.xmlCheckedFor());
        return tls.objection(request.certificate())
                .or(() -> unchecked
                        ? Optional.of("its XML was not protected under this system's key")
                        : Optional.empty());
    }

    public boolean isAt(InetAddress source) {
        return acceptFrom.stream().anyMatch(range -> range.contains(source));
    }

    /** The best of its next hops; absent if the gateway only ever answers it. */
    public @Nullable SipAddress nextHop() {
        return access.nextHops().isEmpty() ? null : access.nextHops().get(0);
    }

    /** Whether its servers may assert an identity in this domain. */
    public boolean assertsIn(String claimed) {
        return domain.equalsIgnoreCase(claimed)
                || access.otherDomains().stream().anyMatch(claimed::equalsIgnoreCase);
    }

    /** The identity under which the gateway is registered there; absent if it speaks as a server. */
    public Optional<McpttId> registeredAs() {
        return Optional.ofNullable(access.registers() ? affiliateAs : null);
    }

    /** The Request-URI of an OPTIONS that asks whether it is there. */
    public String probeUri() {
        McpttId psi = controllingPsi != null ? controllingPsi : participatingPsi;
        return psi != null ? psi.uri() : "sip:" + domain;
    }
}
