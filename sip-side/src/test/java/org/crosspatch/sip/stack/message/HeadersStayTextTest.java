package org.crosspatch.sip.stack.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HeadersStayTextTest {
    @Property(seed = "3261", tries = 300)
    void noValueStartsALineOfItsOwn(@ForAll String text) {
        SipMessage sent = SipMessage.request("MESSAGE", "sip:a@b").with("Subject", text + "\r\nEvil: 1\r\n\r\n");

        WireMessage read = WireMessage.parse(sent.toBytes());

        assertThat(read.fault()).isNull();
        assertThat(read.message().headers()).map(Header::name).containsExactly("Subject", "Content-Length");
    }

    @Property(seed = "3261", tries = 300)
    void aQuotedParameterReadsBackWhole(@ForAll String text) {
        String value = text + "\\\",;<";

        List<HeaderValue> items = HeaderValue.parseList("<sip:a@b;x=1,2>;p=" + Header.quoted(value) + ";q, second");

        assertThat(items).map(HeaderValue::uri).containsExactly("sip:a@b;x=1,2", "second");
        assertThat(items.get(0).parameters()).isEqualTo(Map.of("p", Header.printable(value), "q", ""));
    }

    @Test
    void foldedCompactAndBareLineFeedsAreRead() {
        SipMessage read = WireMessage.parse(
                        "\r\nBYE sip:a@b SIP/2.0\ni : x\nSubject: one\n\ttwo\nl:   2\nc: a/b\n\nokextra"
                                .getBytes(UTF_8))
                .message();

        assertThat(read.callId()).isEqualTo("x");
        assertThat(read.header("subject")).contains("one two");
        assertThat(new String(read.toBytes(), UTF_8)).endsWith("\r\n\r\nok");
    }

    @Test
    void tooManyHeadersAreAFault() {
        String head = "BYE sip:a@b SIP/2.0\r\n" + "X: y\r\n".repeat(WireMessage.MAX_HEADERS + 1) + "\r\n";

        assertThat(WireMessage.parse(head.getBytes(UTF_8)).fault()).contains("more than 256 headers");
    }
}
