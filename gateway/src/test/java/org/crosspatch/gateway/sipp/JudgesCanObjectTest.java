package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Their silence about the gateway's messages is worth something only if they object to wrong ones. */
class JudgesCanObjectTest {
    @TempDir
    Path folder;

    @Test
    void theSchemasToAnotherServersElementsOutOfOrder() throws IOException {
        Message outOfOrder =
                new Message(Files.readString(Shared.data("mcptt/samples/invite-participating-to-controlling.sip")));

        assertThatThrownBy(() -> Judges.schemas(List.of(outOfOrder), folder)).hasMessageContaining("session-type");
    }

    @Test
    void tsharkToABrokenDescription() {
        Message broken = new Message(
                "INVITE sip:a@b SIP/2.0\r\nCSeq: 1 INVITE\r\nContent-Type: application/sdp\r\n\r\nv=0\r\nrubbish\r\n");

        assertThatThrownBy(() -> Judges.tshark(List.of(broken), folder)).hasMessageContaining("Invalid SDP line");
    }
}
