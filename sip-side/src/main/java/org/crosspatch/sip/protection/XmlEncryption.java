package org.crosspatch.sip.protection;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlElement;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;

/** Encrypts the sensitive elements and URI attributes of a document in place, and opens them (TS 33.180 9.3.4). */
final class XmlEncryption {
    /** Far more than a message has room for of real ones; it bounds the work that one message can cause. */
    private static final int MAX_ELEMENTS = 256;

    private static final String ALGORITHM = "http://www.w3.org/2009/xmlenc11#aes128-gcm";
    private static final String URI_MARK = ";alg=128-aes-gcm@";
    private static final Pattern ENCRYPTED_URI =
            Pattern.compile("sip:([^;]*+);iv=([^;]*+);key-id=([^;]*+)" + URI_MARK + ".*+");
    private static final String ENCRYPTED_DATA = """
            <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Type="http://www.w3.org/2001/04/xmlenc#Content">\
            <EncryptionMethod Algorithm="%s"/>\
            <KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><KeyName>%s</KeyName></KeyInfo>\
            <CipherData><CipherValue>%s</CipherValue></CipherData></EncryptedData>""";

    private final PeerKeys keys;
    private final boolean demanded;
    private int opened;

    /**
     * For opening the bodies of one message.
     *
     * @param demanded whether an identity or an indicator in clear is refused
     */
    XmlEncryption(PeerKeys keys, boolean demanded) {
        this.keys = keys;
        this.demanded = demanded;
    }

    static void encrypt(Element element, XmlKey key, String uriDomain) throws MalformedException {
        for (Attr attribute : Dom.attributes(element)) {
            if (SensitiveXml.isHidden(attribute)) {
                attribute.setValue(encryptUri(attribute.getValue(), key, uriDomain));
            }
        }
        if (SensitiveXml.isHidden(element)) {
            String content = Dom.nodes(element).stream().map(XmlElement::toXml).collect(Collectors.joining());
            String encrypted = ENCRYPTED_DATA.formatted(ALGORITHM, key.name(), base64(Gcm.seal(key, content)));
            Dom.replaceContent(element, List.of(Dom.parse(encrypted)));
            element.setAttribute("type", "Encrypted");
            return;
        }
        for (Element child : Dom.children(element)) {
            encrypt(child, key, uriDomain);
        }
    }

    void decrypt(Element element) throws ProtectionException {
        for (Attr attribute : Dom.attributes(element)) {
            if (attribute.getValue().contains(URI_MARK)) {
                attribute.setValue(decryptUri(attribute.getValue().strip()));
            } else if (demanded && SensitiveXml.isDemanded(attribute)) {
                throw inClear(Dom.name(element) + " " + Dom.name(attribute));
            }
        }
        Optional<Element> data = Dom.find(element, "encrypteddata");
        if (data.isPresent()) {
            decryptContent(element, data.get());
        } else if (demanded
                && SensitiveXml.isDemanded(element)
                && !element.getTextContent().isBlank()) {
            throw inClear(Dom.name(element));
        } else {
            for (Element child : Dom.children(element)) {
                decrypt(child);
            }
        }
    }

    /** Whatever stood in clear beside the encrypted data is dropped. */
    private void decryptContent(Element element, Element data) throws ProtectionException {
        if (++opened > MAX_ELEMENTS) {
            throw fault("its XML has more than " + MAX_ELEMENTS + " encrypted elements");
        }
        if (Dom.find(data, "encryptionmethod")
                .filter(method -> !method.getAttribute("Algorithm").equals(ALGORITHM))
                .isPresent()) {
            throw fault("its XML is encrypted with something other than AES-128-GCM");
        }
        String content = Gcm.open(
                keys.named(Dom.text(data, "keyinfo", "keyname"), Warning.CANNOT_DECRYPT),
                PeerKeys.decode(Dom.text(data, "cipherdata", "ciphervalue")));
        try {
            Dom.replaceContent(element, Dom.parseWithin(element, content));
        } catch (MalformedException e) {
            throw fault("what it encrypted is not XML");
        }
        if (element.hasAttribute("type")) {
            element.setAttribute("type", "Normal");
        }
    }

    private static String encryptUri(String uri, XmlKey key, String domain) {
        byte[] sealed = Gcm.seal(key, uri);
        return "sip:" + base64(Arrays.copyOfRange(sealed, Gcm.IV_BYTES, sealed.length)) + ";iv="
                + base64(Arrays.copyOf(sealed, Gcm.IV_BYTES)) + ";key-id=" + key.name() + URI_MARK + domain;
    }

    private String decryptUri(String uri) throws ProtectionException {
        Matcher parts = ENCRYPTED_URI.matcher(uri);
        if (!parts.matches()) {
            throw fault("an encrypted URI in its XML is malformed");
        }
        byte[] iv = PeerKeys.decode(parts.group(2));
        byte[] text = PeerKeys.decode(parts.group(1));
        return Gcm.open(
                keys.named(parts.group(3), Warning.CANNOT_DECRYPT),
                ByteBuffer.allocate(iv.length + text.length).put(iv).put(text).array());
    }

    private static String base64(byte[] octets) {
        return Base64.getEncoder().encodeToString(octets);
    }

    private static ProtectionException inClear(String what) {
        return fault("its XML has " + what + " in clear. Have the partner switch confidentiality protection on");
    }

    private static ProtectionException fault(String reason) {
        return new ProtectionException(Warning.CANNOT_DECRYPT, reason);
    }
}
