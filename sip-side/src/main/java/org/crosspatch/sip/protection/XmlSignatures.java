package org.crosspatch.sip.protection;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.URIDereferencer;
import javax.xml.crypto.URIReferenceException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.crypto.dsig.keyinfo.KeyInfoFactory;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.Multipart;
import org.crosspatch.sip.xml.XmlElement;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The body of signatures over a message's other bodies (TS 24.379 F.6). A reference leads to one of those, and nowhere else. */
final class XmlSignatures {
    static final String TYPE = "application/vnd.3gpp.mcptt-signed+xml";

    private static final Pattern CID_DECORATION = Pattern.compile("(?i)^<?(cid:)?|>$");
    /** With these a signature could run or fetch something, or be shortened. */
    private static final List<String> FORBIDDEN = List.of("Transform", "Object", "RetrievalMethod", "HMACOutputLength");

    private XmlSignatures() {}

    /** @param bodies each with a Content-ID */
    static Body sign(List<Body> bodies, XmlKey key) throws MalformedException {
        XMLSignatureFactory factory = XMLSignatureFactory.getInstance();
        KeyInfoFactory keyInfos = factory.getKeyInfoFactory();
        Element root = Dom.parse("<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\"/>");
        try {
            for (Body body : bodies) {
                SignedInfo info = factory.newSignedInfo(
                        factory.newCanonicalizationMethod(
                                CanonicalizationMethod.INCLUSIVE, (C14NMethodParameterSpec) null),
                        factory.newSignatureMethod(SignatureMethod.HMAC_SHA256, null),
                        List.of(factory.newReference(
                                "cid:" + id(body), factory.newDigestMethod(DigestMethod.SHA256, null))));
                DOMSignContext context = new DOMSignContext(key.signing(), root);
                context.setURIDereferencer(within(bodies));
                factory.newXMLSignature(info, keyInfos.newKeyInfo(List.of(keyInfos.newKeyName(key.name()))))
                        .sign(context);
            }
        } catch (GeneralSecurityException | MarshalException | XMLSignatureException e) {
            throw new IllegalStateException("A body cannot be signed", e);
        }
        return new Body(List.of(new Header("Content-Type", TYPE)), Dom.document(root));
    }

    /** Returns only if every signature holds and every body has one. */
    static void verify(List<Body> bodies, Optional<Body> signatures, PeerKeys keys) throws ProtectionException {
        Set<String> unsigned = bodies.stream().map(XmlSignatures::id).collect(Collectors.toSet());
        if (signatures.isEmpty() || unsigned.contains("") || unsigned.size() < bodies.size()) {
            throw notSigned();
        }
        try {
            Element root = XmlElement.parseRoot(signatures.get().bytes(), "signatures");
            List<Element> each = Dom.children(root).stream()
                    .filter(child -> Dom.name(child).equals("signature"))
                    .toList();
            if (root.getElementsByTagNameNS("*", "Reference").getLength() > Multipart.MAX_PARTS
                    || FORBIDDEN.stream()
                            .anyMatch(name ->
                                    root.getElementsByTagNameNS("*", name).getLength() > 0)) {
                throw unsupported();
            }
            for (Element signature : each) {
                verify(signature, bodies, keys).forEach(reference -> unsigned.remove(bare(reference.getURI())));
            }
        } catch (MalformedException | MarshalException | XMLSignatureException e) {
            throw fault("its signatures are malformed, or are of something that is not in the message");
        }
        if (!unsigned.isEmpty()) {
            throw notSigned();
        }
    }

    private static List<Reference> verify(Element element, List<Body> bodies, PeerKeys keys)
            throws ProtectionException, MarshalException, XMLSignatureException {
        List<XmlKey> candidates = keys.named(Dom.text(element, "keyinfo", "keyname"), Warning.INTEGRITY_CHECK_FAILED);
        for (XmlKey key : candidates) {
            DOMValidateContext context = new DOMValidateContext(key.signing(), element);
            context.setURIDereferencer(within(bodies));
            context.setProperty("org.jcp.xml.dsig.secureValidation", true);
            XMLSignature signature = XMLSignatureFactory.getInstance().unmarshalXMLSignature(context);
            SignedInfo info = signature.getSignedInfo();
            if (!info.getSignatureMethod().getAlgorithm().equals(SignatureMethod.HMAC_SHA256)
                    || info.getReferences().stream()
                            .anyMatch(each ->
                                    !each.getDigestMethod().getAlgorithm().equals(DigestMethod.SHA256))) {
                throw unsupported();
            }
            if (signature.getSignatureValue().validate(context)) {
                if (!signature.validate(context)) {
                    throw fault(
                            "its XML was changed after it was signed. Look for a proxy on the way that rewrites bodies");
                }
                return info.getReferences();
            }
        }
        throw fault("its signature does not match the system key " + candidates.get(0)
                + ". Check that both ends have the same key, and that the system's PSIs are right");
    }

    private static URIDereferencer within(List<Body> bodies) {
        return (reference, context) -> bodies.stream()
                .filter(body -> id(body).equals(bare(reference.getURI())))
                .findFirst()
                .map(body -> new OctetStreamData(new ByteArrayInputStream(body.bytes())))
                .orElseThrow(() -> new URIReferenceException("No body has that Content-ID"));
    }

    private static String id(Body body) {
        return body.header("Content-ID").map(id -> bare(id.value())).orElse("");
    }

    private static String bare(@Nullable String id) {
        return id == null ? "" : CID_DECORATION.matcher(id).replaceAll("");
    }

    private static ProtectionException notSigned() {
        return fault("its XML is not signed. Have the partner switch integrity protection on");
    }

    private static ProtectionException unsupported() {
        return fault("its signatures are not plain HMAC-SHA-256 over SHA-256, without transforms");
    }

    private static ProtectionException fault(String reason) {
        return new ProtectionException(Warning.INTEGRITY_CHECK_FAILED, reason);
    }
}
