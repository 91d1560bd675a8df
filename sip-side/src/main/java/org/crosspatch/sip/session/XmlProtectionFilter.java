package org.crosspatch.sip.session;

import java.util.Optional;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.sip.protection.ProtectionException;
import org.crosspatch.sip.protection.XmlProtector;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.UnsendableException;
import org.crosspatch.sip.stack.message.SipMessage;

/** Applies a partner's protection of XML, if it has any, and reports what fails it. */
record XmlProtectionFilter(SipEndpoint endpoint, LocalProfile profile, RemoteSystem remoteSystem) {
    /** Without a key, a request fails and a response goes without its XML. */
    SipMessage seal(SipMessage message) {
        return remoteSystem
                .protectingXml()
                .map(system -> protector(system).seal(message).orElseGet(() -> withoutKey(system, message)))
                .orElse(message);
    }

    SipMessage open(SipMessage message) throws ProtectionException {
        Optional<PartnerSystem> system = remoteSystem.protectingXml();
        try {
            return system.isEmpty() ? message : protector(system.get()).open(message);
        } catch (ProtectionException e) {
            report(system.orElseThrow(), String.valueOf(e.getMessage()));
            throw e;
        }
    }

    /** For a message that cannot be refused. */
    SipMessage openOrStrip(SipMessage message) {
        try {
            return open(message);
        } catch (ProtectionException e) {
            return XmlProtector.withoutXml(message);
        }
    }

    private SipMessage withoutKey(PartnerSystem system, SipMessage message) {
        String reason =
                "its XML must be protected, and the gateway has no valid key for it. Enter one on the Keys page";
        report(system, reason);
        if (message.isRequest()) {
            throw new UnsendableException(reason);
        }
        return XmlProtector.withoutXml(message);
    }

    private XmlProtector protector(PartnerSystem system) {
        return new XmlProtector(system, profile.psi(), profile.xmlKeys());
    }

    private void report(PartnerSystem system, String reason) {
        endpoint.reportRefusal("xml_refused", system.name(), reason);
    }
}
