package org.crosspatch.sip.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlElement;
import org.w3c.dom.Element;

/** Protects the XML of messages on the hop to one system: encrypted and then signed, verified and then opened. */
public final class XmlProtector {
    private static final int MAX_ASSERTED = 2;

    private final PartnerSystem system;
    private final McpttId ownPsi;
    private final XmlKeySource keys;

    public XmlProtector(PartnerSystem system, McpttId ownPsi, XmlKeySource keys) {
        this.system = system;
        this.ownPsi = ownPsi;
        this.keys = keys;
    }

    /** Loads the JDK's classes for it, which would otherwise hold up the first call and the SIP thread. */
    public static void warmUp() {
        XmlKey key = XmlKey.of(0, new byte[16], new byte[16]);
        Gcm.seal(key, "");
        try {
            XmlSignatures.sign(List.of(Body.of("text/xml", "<a/>").with("Content-ID", "<a>")), key);
        } catch (MalformedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty if the message has XML and there is no key to protect it with. */
    public Optional<SipMessage> seal(SipMessage message) {
        try {
            List<Body> bodies = message.bodies();
            if (bodies.stream().noneMatch(XmlProtector::isXml)) {
                return Optional.of(message);
            }
            Optional<XmlKey> key = keys.find(system.name(), ownPsi, OptionalInt.empty());
            return key.isEmpty() ? Optional.empty() : Optional.of(message.withBodies(seal(bodies, key.get())));
        } catch (MalformedException e) {
            throw new IllegalStateException("A body of our own cannot be read", e);
        }
    }

    /** The message as it would have come without protection. One that is merely malformed is left for its reader to refuse. */
    public SipMessage open(SipMessage message) throws ProtectionException {
        List<Body> bodies = bodiesOf(message);
        List<Body> xml = bodies.stream().filter(XmlProtector::isXml).toList();
        if (bodies.isEmpty()) {
            return message;
        }
        PeerKeys peerKeys = new PeerKeys(id -> senders(message).stream()
                .flatMap(sender -> keys.find(system.name(), sender, OptionalInt.of(id)).stream())
                .toList());
        if (system.xml().signed() && !xml.isEmpty()) {
            XmlSignatures.verify(
                    xml, bodies.stream().filter(XmlProtector::isSignatures).findFirst(), peerKeys);
        }
        XmlEncryption encryption = new XmlEncryption(peerKeys, system.xml().encrypted());
        List<Body> opened = new ArrayList<>();
        for (Body body : bodies) {
            opened.add(isXml(body) ? decrypt(body, encryption) : unlabelled(body));
        }
        return message.withBodies(opened);
    }

    public static SipMessage withoutXml(SipMessage message) {
        return message.withBodies(bodiesOf(message).stream()
                .filter(body -> !isXml(body) && !isSignatures(body))
                .toList());
    }

    private List<Body> seal(List<Body> bodies, XmlKey key) throws MalformedException {
        List<Body> sealed = new ArrayList<>();
        for (Body body : bodies) {
            sealed.add(isXml(body) ? labelled(encrypt(body, key)) : body);
        }
        if (system.xml().signed()) {
            sealed.add(XmlSignatures.sign(
                    sealed.stream().filter(XmlProtector::isXml).toList(), key));
        }
        return sealed;
    }

    private Body encrypt(Body body, XmlKey key) throws MalformedException {
        if (!system.xml().encrypted()) {
            return body;
        }
        Element root = XmlElement.parseRoot(body.bytes(), "protected");
        XmlEncryption.encrypt(root, key, system.xml().uriDomain());
        return new Body(body.headers(), Dom.document(root));
    }

    private Body labelled(Body body) {
        return system.xml().signed() && body.header("Content-ID").isEmpty()
                ? body.with("Content-ID", "<" + Tokens.next() + "@" + ownPsi.domain() + ">")
                : body;
    }

    /** The keys are derived from the sending server's PSI. Ours is never one, so that our own messages cannot be sent back to us. */
    private List<McpttId> senders(SipMessage message) {
        Stream<McpttId> asserted = message.values("P-Asserted-Identity").stream()
                .limit(MAX_ASSERTED)
                .flatMap(identity -> McpttId.parse(identity.uri()).stream());
        Stream<McpttId> configured =
                Stream.concat(Stream.ofNullable(system.controllingPsi()), Stream.ofNullable(system.participatingPsi()));
        return Stream.concat(asserted, configured)
                .filter(sender -> !sender.equals(ownPsi))
                .distinct()
                .toList();
    }

    private static Body decrypt(Body body, XmlEncryption encryption) throws ProtectionException {
        try {
            Element root = XmlElement.parseRoot(body.bytes(), "protected");
            encryption.decrypt(root);
            return new Body(body.headers(), Dom.document(root));
        } catch (MalformedException e) {
            return body;
        }
    }

    /** A header may point to a list of members by its Content-ID, and must not find one that was never checked. */
    private static Body unlabelled(Body body) {
        return new Body(
                body.headers().stream()
                        .filter(header -> !header.is("Content-ID"))
                        .toList(),
                body.bytes());
    }

    private static List<Body> bodiesOf(SipMessage message) {
        try {
            return message.bodies();
        } catch (MalformedException e) {
            return List.of();
        }
    }

    private static boolean isXml(Body body) {

        return !isSignatures(body) && body.type().endsWith("xml");
    }

    private static boolean isSignatures(Body body) {
        return body.type().equals(XmlSignatures.TYPE);
    }
}
