package org.crosspatch.sip.session;

import java.util.Optional;
import java.util.function.Supplier;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/** The partner system at the far end of a request or a dialog, under the settings that are in force at each moment. */
final class RemoteSystem implements PeerCheck {
    private final Supplier<Optional<PartnerSystem>> system;
    private final boolean overTls;

    /** @param overTls whether it began over TLS, which it then never leaves */
    RemoteSystem(Supplier<Optional<PartnerSystem>> system, boolean overTls) {
        this.system = system;
        this.overTls = overTls;
    }

    Optional<PartnerSystem> settings() {
        return system.get();
    }

    /** The system, if its XML is protected. */
    Optional<PartnerSystem> protectingXml() {
        return system.get().filter(known -> known.xml().isOn());
    }

    @Override
    public Optional<String> objection(@Nullable PeerCertificate shown) {
        if (shown == null && overTls) {
            return Optional.of("it did not use TLS in a dialog that began over TLS");
        }
        return system.get().flatMap(known -> known.tls().objection(shown));
    }

    @Override
    public boolean recognises(PeerCertificate shown) {
        return system.get()
                .filter(known -> known.tls().isBound() || shown.isFor(known.domain()))
                .isPresent();
    }
}
