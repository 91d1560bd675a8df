package org.crosspatch.sip.protection;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.content.ContentReader;
import org.crosspatch.sip.content.ContentWriter;
import org.crosspatch.sip.content.McpttSdp;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;

/** The two ends of one protected hop, whose keys differ by sender as the real ones do. */
public final class ProtectedHop {
    static final McpttId SERVER = new McpttId("sip:cf@mc.example");
    static final int KEY_ID = 0x3000_0001;
    static final XmlKeySource KEYS = (system, sender, id) -> id.orElse(KEY_ID) == KEY_ID
            ? Optional.of(XmlKey.of(KEY_ID, secret("e", sender), secret("s", sender)))
            : Optional.empty();

    final XmlProtector server;
    final XmlProtector gateway;

    ProtectedHop(boolean encrypted, boolean signed) {
        server = new XmlProtector(system("lmr.example", Examples.PSI, encrypted, signed), SERVER, KEYS);
        gateway = new XmlProtector(system("mc.example", SERVER, encrypted, signed), Examples.PSI, KEYS);
    }

    static byte[] secret(String purpose, McpttId sender) {
        return Arrays.copyOf((purpose + sender).getBytes(StandardCharsets.UTF_8), 16);
    }

    static SipMessage message(Part... parts) {
        return new ContentWriter("mc.example")
                .write(SipMessage.request("MESSAGE", "sip:iwf@lmr.example"), Content.of(parts), null);
    }

    static List<Part> read(SipMessage message) {
        return new ContentReader(new McpttSdp(Map.of()))
                .read(message, fault -> {
                    throw new AssertionError(fault);
                })
                .bodies();
    }

    static SipMessage edited(SipMessage message, UnaryOperator<String> change) throws MalformedException {
        return message.withBodies(message.bodies().stream()
                .map(body -> new Body(body.headers(), change.apply(body.text()).getBytes(StandardCharsets.UTF_8)))
                .toList());
    }

    SipMessage fromServer(Part... parts) {
        return server.seal(message(parts)).orElseThrow();
    }

    public static PartnerSystem system(String domain, McpttId psi, boolean encrypted, boolean signed) {
        return new PartnerSystem(
                "partner",
                domain,
                List.of(),
                TlsPolicy.NONE,
                new XmlPolicy(encrypted, signed, "hidden.example"),
                SipAccess.direct(),
                psi,
                null,
                PartnerSystem.MutualAid.NONE,
                ResourcePriorities.DEFAULTS,
                Map.of(),
                null,
                Protection.NONE,
                Duration.ZERO,
                MediaNetwork.DEFAULT);
    }
}
