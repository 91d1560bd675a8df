package org.crosspatch.sip.protection;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Debian's xmlsec1 opens and verifies what we send, and makes what we must open and verify. */
class XmlsecInteropTest {
    private static final String KEY_NAME = "MAAAAQ==";

    @TempDir
    Path folder;

    @Test
    void itDecryptsOurElement() throws Exception {
        Path body = save(
                "body.xml",
                new ProtectedHop(true, false)
                        .fromServer(Examples.INFO)
                        .bodies()
                        .get(0)
                        .text());

        assertThat(xmlsec("--decrypt", "--aeskey:" + KEY_NAME, key("e"), body).successfulOutput())
                .containsPattern("<mcpttURI[^>]*>sip:fire@lmr.example</mcpttURI>");
    }

    @Test
    void weDecryptItsElement() throws Exception {
        Path template = save("template.xml", """
                <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Type="http://www.w3.org/2001/04/xmlenc#Content">
                  <EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/>
                  <ds:KeyInfo xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:KeyName>MAAAAQ==</ds:KeyName></ds:KeyInfo>
                  <CipherData><CipherValue/></CipherData>
                </EncryptedData>""");
        Path clear = save("clear.xml", """
                <i:mcpttinfo xmlns:i="urn:3gpp:ns:mcpttInfo:1.0"><i:mcptt-Params><i:mcptt-request-uri type="Encrypted">
                <i:mcpttURI>sip:fire@lmr.example</i:mcpttURI></i:mcptt-request-uri></i:mcptt-Params></i:mcpttinfo>""");

        String encrypted = xmlsec(
                        "--encrypt",
                        "--aeskey:" + KEY_NAME,
                        key("e"),
                        "--xml-data",
                        clear,
                        "--node-name",
                        "urn:3gpp:ns:mcpttInfo:1.0:mcptt-request-uri",
                        template)
                .successfulOutput();

        assertThat(encrypted).doesNotContain("fire@");
        SipMessage message = ProtectedHop.message().withBodies(List.of(Body.of(Examples.INFO_TYPE, encrypted)));
        assertThat(ProtectedHop.read(new ProtectedHop(true, false).gateway.open(message)))
                .containsExactly(Examples.INFO);
    }

    @Test
    void itVerifiesOurSignatureAndNoticesAChange() throws Exception {
        List<Body> bodies =
                new ProtectedHop(true, true).fromServer(Examples.INFO).bodies();
        String map = "--url-map:cid:"
                + bodies.get(0).header("Content-ID").orElseThrow().uri();
        Path signatures = save("signatures.xml", bodies.get(1).text());

        xmlsec(
                        "--verify",
                        "--hmackey:" + KEY_NAME,
                        key("s"),
                        map,
                        save("body.xml", bodies.get(0).text()),
                        signatures)
                .successfulOutput();

        assertThat(xmlsec(
                                "--verify",
                                "--hmackey:" + KEY_NAME,
                                key("s"),
                                map,
                                save("body.xml", bodies.get(0).text() + " "),
                                signatures)
                        .exitStatus())
                .isNotZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "http://www.w3.org/2001/10/xml-exc-c14n#"})
    void weVerifyItsSignature(String canonicalForm) throws Exception {
        Path template = save("template.xml", """
                <signatures xmlns="urn:3gpp:ns:mcpttSignedDoc:1.0" xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
                  <ds:Signature Id="signature1">
                    <ds:SignedInfo>
                      <ds:CanonicalizationMethod Algorithm="%s"/>
                      <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"/>
                      <ds:Reference URI="cid:info@mc.example">
                        <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/>
                      </ds:Reference>
                    </ds:SignedInfo>
                    <ds:SignatureValue/><ds:KeyInfo><ds:KeyName>MAAAAQ==</ds:KeyName></ds:KeyInfo>
                  </ds:Signature>
                </signatures>""".formatted(canonicalForm));

        String signed = xmlsec(
                        "--sign",
                        "--hmackey:" + KEY_NAME,
                        key("s"),
                        "--url-map:cid:info@mc.example",
                        save("body.xml", Examples.INFO_XML),
                        template)
                .successfulOutput();

        SipMessage message = ProtectedHop.message()
                .withBodies(List.of(
                        Body.of(Examples.INFO_TYPE, Examples.INFO_XML).with("Content-ID", "<info@mc.example>"),
                        Body.of(XmlSignatures.TYPE, signed)));
        assertThat(ProtectedHop.read(new ProtectedHop(false, true).gateway.open(message)))
                .containsExactly(Examples.INFO);
    }

    @Test
    void anEncryptedBodyFitsTheSchema() throws Exception {
        Path body = save(
                "body.xml",
                new ProtectedHop(true, false)
                        .fromServer(Examples.fullInfo())
                        .bodies()
                        .get(0)
                        .text());

        Program.run("xmllint", "--nonet", "--noout", "--schema", Shared.data("mcptt/xsd/mcpttinfo-rel17.xsd"), body)
                .successfulOutput();
    }

    private Path key(String purpose) throws IOException {
        return Files.write(folder.resolve("key"), ProtectedHop.secret(purpose, ProtectedHop.SERVER));
    }

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Program xmlsec(Object... arguments) {
        return Program.run(
                Stream.concat(Stream.of("xmlsec1"), Stream.of(arguments)).toArray());
    }
}
