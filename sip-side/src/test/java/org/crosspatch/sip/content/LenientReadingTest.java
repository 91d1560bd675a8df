package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LenientReadingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Accept-Contact: *;+g.3gpp.mcptt;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\";require;explicit",
                "a: *;+g.3gpp.mcptt, *;+g.3gpp.icsi-ref=\"urn:urn-7:3gpp-service.ims.icsi.mcptt\"",
                "accept-contact: *;+G.3GPP.MCPTT\r\na: *;+g.3gpp.icsi-ref=urn%3aurn-7%3a3gpp-service.ims.icsi.mcptt",
                "a: *;+g.3gpp.mcptt;+g.3gpp.icsi-ref=\"urn%3Aother,urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\""
            })
    void acceptContactInAnyForm(String header) {
        assertThat(ContentRoundTrip.headers(header).parts())
                .containsExactly(Part.Flag.ACCEPTS_MCPTT_TAG, Part.Flag.ACCEPTS_MCPTT_SERVICE);
    }

    @Test
    void anotherServiceIsNotMcptt() {
        assertThat(ContentRoundTrip.headers(
                                "a: *;+g.3gpp.mcpttx;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt.x\"")
                        .parts())
                .isEmpty();
    }

    @Test
    void warningsWithoutAHostOrWithAnIpv6One() {
        Content content = ContentRoundTrip.headers(
                "Warning: 399 \"111 one, two\", 399 [2001:db8::1] \"122 \\\"full\\\"\"",
                "Warning: 301 host \"no MCPTT code\"");

        assertThat(content.parts()).containsExactly(new Warning(111, "one, two"), new Warning(122, "\"full\""));
    }

    @Test
    void listsCommentsAndHugeNumbers() {
        Content content = ContentRoundTrip.headers(
                "Resource-Priority: MCPTTP.15 , mcpttq.3", "Retry-After: 18 (busy);duration=5", "Expires: 99999999999");

        assertThat(content.parts())
                .containsExactly(
                        new Part.ResourcePriority("mcpttp.15"),
                        new Part.ResourcePriority("mcpttq.3"),
                        new Part.RetryAfter(Duration.ofSeconds(18)),
                        new Part.Expires(Part.Expires.FOREVER));
    }

    @Test
    void headersThatWouldBeCopiedAreCheckedFirst() {
        assertThat(ContentRoundTrip.headers("Referred-By: <sip:a b>", "Answer-Mode: \"x", "Contact: <sip:a@b\"c>")
                        .parts())
                .isEmpty();
    }

    @Test
    void ofAnAlertThatComesTwiceTrueWins() {
        assertThat(info("<alert-ind>false</alert-ind><alert-ind>TRUE</alert-ind><alert-ind>0</alert-ind>")
                        .isTrue(InfoField.ALERT))
                .isTrue();
    }

    @Test
    void aFalseAlertBesideImminentPerilIsDroppedAndATrueOneKept() {
        assertThat(info("<imminentperil-ind>true</imminentperil-ind><alert-ind>false</alert-ind>")
                        .fields())
                .containsOnlyKeys(InfoField.IMMINENT_PERIL);
        assertThat(info("<imminentperil-ind>true</imminentperil-ind><alert-ind>true</alert-ind>")
                        .isTrue(InfoField.ALERT))
                .isTrue();
    }

    @Test
    void telIdentitiesAndBothFormsOfTheAssociatedGroup() {
        assertThat(info("<mcptt-calling-user-id>tel:+15551234</mcptt-calling-user-id>")
                        .get(InfoField.CALLING_USER))
                .contains(new McpttId("tel:+15551234"));
        assertThat(info("<associated-group-id><mcpttURI> sip:fire@lmr.example </mcpttURI></associated-group-id>"))
                .isEqualTo(info("<associated-group-id>sip:fire@lmr.example</associated-group-id><mc-org/>"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkChangesNothing(String encoding) {
        assertThat(ContentRoundTrip.body(
                                Examples.INFO_TYPE, ("\uFEFF" + Examples.INFO_XML).getBytes(Charset.forName(encoding)))
                        .info())
                .isEqualTo(Examples.INFO);
        assertThat(ContentRoundTrip.body(
                                LocationXml.TYPE,
                                ("\uFEFF" + Examples.LOCATION.xml()).getBytes(Charset.forName(encoding)))
                        .parts())
                .containsExactly(Examples.LOCATION);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<mcptt-request-uri>sip:a@b&#13;&#10;Evil: 1</mcptt-request-uri> | no SIP or tel URI in mcptt-request-uri",
                "<emergency-ind>maybe</emergency-ind> | neither true nor false",
                "<emergency-ind type='Encrypted'>abc</emergency-ind> | is encrypted",
                "<mc-org>&undeclared;</mc-org> | not well formed",
            })
    void whatCannotBeTrustedIsRefusedWithItsReason(String element, String reason) {
        assertThatThrownBy(() -> info(element)).hasMessageContaining(reason);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> info("<a>".repeat(40) + "</a>".repeat(40)))
                .hasMessageContaining("nested deeper than 32");
    }

    @Test
    void aPartialRosterSaysWhoLeft() {
        Content content = ContentRoundTrip.body(RosterXml.TYPE, """
                <conference-info entity="sip:fire@lmr.example" state="partial" version="7"><users>
                <user entity="sip:ana@mc.example" state="deleted"/>
                <user entity="sip:ben@mc.example"><endpoint><status>disconnected</status></endpoint></user>
                <user entity="sip:cy@mc.example"><endpoint><status>alerting</status></endpoint></user>
                </users></conference-info>""");

        assertThat(content.parts())
                .containsExactly(new Roster(Examples.FIRE, 7, false, List.of(), List.of(Examples.ANA, Examples.BEN)));
    }

    @Test
    void whoIsDeaffiliatingIsNotAffiliated() {
        Content content = ContentRoundTrip.body(PresenceXml.TYPE, """
                <presence entity="sip:ana@mc.example"><tuple id="c1"><status>
                <affiliation group="sip:fire@lmr.example" status="deaffiliating"/></status></tuple></presence>""");

        assertThat(content.find(Presence.class).orElseThrow().affiliations()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<cid:m@x>", "\"cid:m@x\"", "\"m@x\""})
    void refusedMembersAreFoundByAnyFormOfReference(String reference) {
        SipMessage refusal = SipMessage.response(403, "Forbidden")
                .with("P-Refused-URI-List", "sip:fire@lmr.example; members=" + reference)
                .withBodies(List.of(
                        RefusedUriList.body(new Part.RefusedUris(Examples.MERGED, List.of()), "other@x"),
                        RefusedUriList.body(Examples.REFUSED, "m@x")));

        assertThat(ContentRoundTrip.read(refusal).parts()).containsExactly(Examples.REFUSED);
    }

    private static McpttInfo info(String elements) {
        return ContentRoundTrip.body(
                        Examples.INFO_TYPE,
                        "\r\n<?xml version='1.0'?><mcpttinfo><mcptt-Params>" + elements + "</mcptt-Params></mcpttinfo>")
                .info();
    }
}
