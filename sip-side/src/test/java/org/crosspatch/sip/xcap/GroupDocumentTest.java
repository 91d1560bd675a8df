package org.crosspatch.sip.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.Member.Right;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupDocumentTest {
    static final GroupDocument CONFIGURED = new GroupDocument(
            List.of(new Member(Examples.ANA, true, Set.of(Right.JOIN, Right.CANCEL), false, false, false, 7, "chief")),
            new GroupDocument.Rules(50, 2, 1, Duration.ofSeconds(12), null, Duration.ofSeconds(4), true, true),
            false,
            false,
            true,
            null,
            List.of());

    private static final String LIST =
            "<list><entry uri='sip:ana@mc.example'/><entry uri='sip:ben@mc.example'/><entry uri='not a URI'/></list>";

    @Test
    void anotherServersDocumentIsUnderstood() throws Exception {
        GroupDocument document = GroupDocumentXml.read(
                Files.readAllBytes(Shared.data("mcptt/samples/group-document.xml")),
                GroupId.of("sip:fire@mcx.example"),
                CONFIGURED);

        assertThat(document.members())
                .isEqualTo(Stream.of("carol", "bob", "alice")
                        .map(name -> new Member(
                                new McpttId("sip:" + name + "@mcx.example"),
                                false,
                                Set.of(Right.INITIATE, Right.JOIN, Right.EMERGENCY),
                                false,
                                false,
                                false,
                                0,
                                "MCPTT User"))
                        .toList());
        assertThat(document.rules())
                .isEqualTo(new GroupDocument.Rules(
                        200, 2, 1, Duration.ofSeconds(12), Duration.ofMinutes(10), Duration.ofSeconds(4), true, true));
        assertThat(document.chat()).isFalse();
    }

    @Test
    void whatIsLeftOutComesFromTheConfiguredDocument() throws MalformedException {
        GroupDocument document = read(LIST);

        assertThat(document.rules()).isEqualTo(CONFIGURED.rules());
        assertThat(document.members())
                .containsExactly(
                        CONFIGURED.members().get(0),
                        new Member(
                                Examples.BEN,
                                false,
                                Member.DEFAULT_RIGHTS,
                                false,
                                false,
                                false,
                                0,
                                Member.UNKNOWN_TYPE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<is-list-member/> | true | true",
                "<identity><one id='sip:ben@MC.example'/></identity> | false | true",
                "<identity><many domain='mc.example'><except id='sip:ben@mc.example'/></many></identity> | true | false",
                "<identity><many domain='other.example'/></identity> | false | false",
                "<is-list-member/><sphere value='work'/> | false | false",
            })
    void aRightGoesOnlyToThoseWhomARuleMatches(String conditions, boolean ana, boolean ben) throws MalformedException {
        GroupDocument document = read(LIST + "<ruleset><rule><conditions>" + conditions
                + "</conditions><actions><join-handling>true</join-handling></actions></rule></ruleset>");

        assertThat(document.members()).map(member -> member.may(Right.JOIN)).containsExactly(ana, ben);
    }

    @ParameterizedTest
    @CsvSource({"PT1M30S, 90", "P0Y0M0DT0H0M5S, 5", "45, 45", "PT0S, 12"})
    void durationsInTheirUsualForms(String text, int seconds) throws MalformedException {
        assertThat(read("<on-network-hang-timer>" + text + "</on-network-hang-timer>")
                        .rules()
                        .hangTime())
                .hasSeconds(seconds);
    }

    @Test
    void anUnknownActionAbandonsTheCall() throws MalformedException {
        String name = "on-network-action-upon-expiration-of-timeout-for-acknowledgement-of-required-members";

        assertThat(read("<" + name + ">ponder</" + name + ">").rules().proceedWithoutRequired())
                .isFalse();
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> read("<on-network-hang-timer>soon</on-network-hang-timer>"))
                .hasMessageContaining("on-network-hang-timer is not a duration");
        assertThatThrownBy(() -> read("<max-participant-count>-1</max-participant-count>"))
                .hasMessageContaining("not a whole number");
        assertThatThrownBy(() -> GroupDocumentXml.read(xml(""), Examples.MERGED, CONFIGURED))
                .hasMessageContaining("not that of sip:tgi-7");
    }

    static byte[] xml(String content) {
        return ("<group><list-service uri='sip:fire@lmr.example'>" + content + "</list-service></group>")
                .getBytes(UTF_8);
    }

    private static GroupDocument read(String content) throws MalformedException {
        return GroupDocumentXml.read(xml(content), Examples.FIRE, CONFIGURED);
    }
}
