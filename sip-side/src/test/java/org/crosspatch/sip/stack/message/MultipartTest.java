package org.crosspatch.sip.stack.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MultipartTest {
    @Test
    void aBoundaryWithPatternCharactersSplitsAndThePreambleIsNoPart() throws MalformedException {
        Body whole = Body.of(
                "multipart/mixed;boundary=b+(1)",
                "preamble\r\n--b+(1)\r\nContent-Type: a/b\r\n\r\none\r\n--b+(1)\r\n\r\ntwo\r\n--b+(1)--\r\nepilogue");

        assertThat(Multipart.split(whole))
                .map(part -> part.type() + " " + part.text())
                .containsExactly("a/b one", "text/plain two");
    }

    @Test
    void aBoundaryInsideALineCutsNothing() throws MalformedException {
        Body whole = Body.of(
                "multipart/mixed; boundary=\"P25 ISSI\"",
                "--P25 ISSI\r\n\r\nsee --P25 ISSI here\r\n--P25 ISSIX\r\n--P25 ISSI--");

        assertThat(Multipart.split(whole)).map(Body::text).containsExactly("see --P25 ISSI here\r\n--P25 ISSIX");
    }

    @Test
    void nestedPartsAreFoundUpToTheLimit() throws MalformedException {
        Body nested = Body.of("a/b", "core");
        for (int depth = 0; depth < Multipart.MAX_PARTS; depth++) {
            nested = Multipart.join(List.of(nested));
        }
        Body tooDeep = Multipart.join(List.of(nested));

        assertThat(Multipart.split(nested)).map(Body::text).containsExactly("core");
        assertThatThrownBy(() -> Multipart.split(tooDeep)).hasMessageContaining("more than 32 parts");
    }

    @Property(seed = "5318", tries = 200)
    void binaryPartsSurviveAWholeMessage(@ForAll byte[] first, @ForAll byte[] second) throws MalformedException {
        List<Body> parts = Stream.of(first, second)
                .map(bytes -> new Body(List.of(new Header("Content-Type", "a/b")), bytes))
                .toList();

        SipMessage read = WireMessage.parse(SipMessage.request("MESSAGE", "sip:a@b")
                        .withBodies(parts)
                        .toBytes())
                .message();

        assertThat(read.bodies()).map(Body::bytes).containsExactly(first, second);
    }
}
