package org.crosspatch.gateway.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.sip.content.ContentReader;
import org.crosspatch.sip.content.McpttSdp;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xcap.GroupDocumentXml;
import org.crosspatch.sip.xml.XmlElement;
import org.crosspatch.testing.Large;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Large.SMALL_HEAP)
class BodiesKeepTheirLimitsTest {
    private static final int LARGEST = 220 * 1024;
    private static final String SERVICE = "<group><list-service>";
    private static final String END = "</list-service></group>";
    private static final GroupDocument NOTHING = new GroupDocument(
            List.of(),
            new GroupDocument.Rules(50, 1, 1, Duration.ofSeconds(30), null, Duration.ofSeconds(4), true, true),
            false,
            false,
            true,
            null,
            List.of());

    @Test
    void extensionsCannotMultiplyALongNamespace() {
        String start = "<mcpttinfo xmlns='urn:" + "n".repeat(900) + "'><anyExt>";
        String end = "</anyExt></mcpttinfo>";
        String type = "application/vnd.3gpp.mcptt-info+xml";

        assertThat(faults(Body.of(type, start + "<a/>".repeat(255) + end))).isEmpty();
        assertThat(faults(Body.of(type, start + "<a/>".repeat(LARGEST / 4) + end)))
                .containsExactly("The mcpttinfo XML has more than 256 elements");
    }

    @Test
    void oneListOfMembersCannotBeNamedWithoutEnd() {
        Body members = Body.of(
                        "application/resource-lists+xml",
                        "<resource-lists>" + "<entry uri='tel:1'/>".repeat(LARGEST / 20) + "</resource-lists>")
                .with("Content-ID", "<a>");
        Header refused = new Header("P-Refused-URI-List", "tel:2;members=a");
        Header many = new Header(refused.name(), "tel:2;members=a,".repeat(2000));

        assertThat(faults(members, refused)).isEmpty();
        assertThat(faults(members, many)).containsExactly("P-Refused-URI-List names more than 32 groups");
    }

    @Test
    void anSdpHasOnlySoManyLinesAndFormats() {
        assertThat(faults(sdp(128, 998))).isEmpty();
        assertThat(faults(sdp(129, 0))).containsExactly("An SDP m= line has more than 128 formats");
        assertThat(faults(sdp(1, 999))).containsExactly("The SDP has more than 1000 lines");
    }

    @Test
    void aLargeGroupMayHaveARuleForEachMember() throws MalformedException {
        int count = 3000;
        String entries = IntStream.range(0, count)
                .mapToObj(n -> "<entry uri='sip:" + n + "@a'/>")
                .collect(Collectors.joining());
        String rules = IntStream.range(0, count)
                .mapToObj(n -> "<rule><conditions><identity><one id='sip:" + n
                        + "@a'/></identity></conditions><actions><join-handling>" + n % 2
                        + "</join-handling></actions></rule>")
                .collect(Collectors.joining());

        List<Member> members = read((SERVICE + "<list>" + entries + "</list><ruleset>" + rules + "</ruleset>" + END)
                        .getBytes(StandardCharsets.UTF_8))
                .members();

        assertThat(members).hasSize(count);
        assertThat(members.stream()
                        .filter(member -> member.may(Member.Right.JOIN))
                        .count())
                .isEqualTo(count / 2);
    }

    @Test
    @Tag(Large.SLOW)
    void theDensestGroupDocumentFits() throws MalformedException {
        assertThat(read(Large.filled(SERVICE, "<a/>", END, XmlElement.MAX_BYTES))
                        .members())
                .isEmpty();
    }

    @Test
    void aGroupDocumentHasOnlySoManyBytesAndDomains() {
        assertThatThrownBy(() -> read(Large.filled(SERVICE, " ", END, XmlElement.MAX_BYTES + 1)))
                .hasMessageContaining("larger than");
        assertThatThrownBy(() -> read(Large.filled(SERVICE + "<ruleset>", "<many/>", "</ruleset>" + END, 1000)))
                .hasMessageContaining("more than 100 conditions");
    }

    private static Body sdp(int formats, int attributes) {
        return Body.of(
                "application/sdp",
                "v=0\nm=audio 1 RTP/AVP" + " 96".repeat(formats) + "\na=rtpmap:1 a".repeat(attributes));
    }

    private static GroupDocument read(byte[] xml) throws MalformedException {
        return GroupDocumentXml.read(xml, GroupId.of("sip:fire@a"), NOTHING);
    }

    private static List<String> faults(Body body, Header... headers) {
        List<String> faults = new ArrayList<>();
        SipMessage message =
                SipMessage.request("MESSAGE", "sip:a@b").with(List.of(headers)).withBodies(List.of(body));
        new ContentReader(new McpttSdp(Map.of())).read(message, fault -> faults.add(fault.getMessage()));
        return faults;
    }
}
