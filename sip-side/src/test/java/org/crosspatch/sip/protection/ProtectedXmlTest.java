package org.crosspatch.sip.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectedXmlTest {
    private static final Part[] EVERY_BODY = {
        Examples.REFUSED,
        Examples.fullInfo(),
        Examples.ROSTER,
        Examples.PRESENCE,
        Examples.FLOOR_REPORT,
        Examples.REGROUP
    };

    private final ProtectedHop both = new ProtectedHop(true, true);

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void everyBodyComesOutAsItWentIn(boolean encrypted, boolean signed) throws Exception {
        ProtectedHop hop = new ProtectedHop(encrypted, signed);

        assertThat(ProtectedHop.read(hop.gateway.open(hop.fromServer(EVERY_BODY))))
                .isEqualTo(ProtectedHop.read(ProtectedHop.message(EVERY_BODY)));
    }

    @Test
    void identitiesIndicatorsAndPlacesCannotBeRead() throws Exception {
        Part.Location place = new Part.Location(
                "<location-info xmlns='urn:x'><Report><longitude>7654321</longitude></Report></location-info>");

        SipMessage sealed = both.fromServer(
                Examples.INFO.with(InfoField.EMERGENCY, true),
                Examples.ROSTER,
                Examples.PRESENCE,
                Examples.REFUSED,
                place);

        assertThat(sealed.bodies())
                .allSatisfy(body -> assertThat(body.text())
                        .doesNotContain("@mc.example<", "ana@", "ben@", "fire@", ">true<", "7654321", "urn:uuid"));
        assertThat(ProtectedHop.read(both.gateway.open(sealed)).toString()).contains(">7654321</longitude>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | <mcptt-Params>    | <mcptt-Params><mc-org>x</mc-org>                   | 139 | changed after it was signed
            true  | <SignatureValue>  | <SignatureValue>AAAA                               | 139 | does not match the system key 30000001
            true  | MAAAAQ==          | MAAAAg==                                           | 139 | 30000002, which the gateway does not hold
            true  | <Signature .*</Signature> | ''                                         | 139 | is not signed
            true  | hmac-sha256       | hmac-sha512                                        | 139 | not plain HMAC-SHA-256
            true  | <DigestMethod     | <Transforms><Transform/></Transforms><DigestMethod | 139 | without transforms
            true  | URI="cid:         | URI="file:                                         | 139 | signature
            false | <CipherValue>.... | <CipherValue>AAAA                                  | 140 | does not open with the system key 30000001
            false | <CipherValue>[^<]* | <CipherValue>AAAA                                 | 140 | does not open
            false | aes128-gcm        | aes128-cbc                                         | 140 | other than AES-128-GCM
            false | <mcptt-Params>    | <mcptt-Params><Emergency-Ind>true</Emergency-Ind>  | 140 | emergency-ind in clear
            false | <user entity="[^"]* | <user entity="sip:eve@mc.example                 | 140 | user entity in clear
            false | ;iv=              | ;vi=                                               | 140 | malformed
            """)
    void whatWasChangedIsRefusedWithItsWarning(boolean signed, String old, String changed, int warning, String reason)
            throws Exception {
        ProtectedHop hop = new ProtectedHop(true, signed);

        assertRefused(
                hop,
                ProtectedHop.edited(
                        hop.fromServer(Examples.INFO, Examples.ROSTER), text -> text.replaceAll(old, changed)),
                warning,
                reason);
    }

    @Test
    void thereIsNoFallingBackToClear() {
        assertRefused(both, ProtectedHop.message(Examples.INFO), 139, "not signed");
        assertRefused(both, new ProtectedHop(false, true).fromServer(Examples.INFO), 140, "mcptt-request-uri in clear");
    }

    @Test
    void aBodyCannotBeAddedBesideASignedOne() throws Exception {
        SipMessage sealed = both.fromServer(Examples.INFO);
        List<Body> bodies = new ArrayList<>(sealed.bodies());
        bodies.add(new Body(bodies.get(0).headers(), "<mcpttinfo/>".getBytes(StandardCharsets.UTF_8)));

        assertRefused(both, sealed.withBodies(bodies), 139, "not signed");
    }

    @Test
    void ourOwnMessageIsNotTakenForThePartners() {
        SipMessage ours = both.gateway.seal(ProtectedHop.message(Examples.INFO)).orElseThrow();

        assertRefused(both, ours.with("P-Asserted-Identity", "<" + Examples.PSI + ">"), 139, "does not match");
    }

    @Property(seed = "9", tries = 150)
    void noDamageYieldsOtherContent(
            @ForAll @IntRange(max = 100_000) int place, @ForAll @IntRange(min = 32, max = 126) int character)
            throws Exception {
        SipMessage damaged = ProtectedHop.edited(both.fromServer(Examples.INFO), text -> {
            StringBuilder edited = new StringBuilder(text);
            if (text.contains("<signatures") == (place % 2 == 0)) {
                edited.setCharAt(place / 2 % text.length(), (char) character);
            }
            return edited.toString();
        });
        try {
            assertThat(ProtectedHop.read(both.gateway.open(damaged))).containsExactly(Examples.INFO);
        } catch (ProtectionException e) {
            assertThat(e.warning().code()).isEqualTo(139);
        }
    }

    private static void assertRefused(ProtectedHop hop, SipMessage message, int warning, String reason) {
        assertThatThrownBy(() -> hop.gateway.open(message))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        ProtectionException.class,
                        refusal -> assertThat(refusal.warning().code()).isEqualTo(warning));
    }
}
