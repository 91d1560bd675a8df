package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TsharkReadsItsSipTest {
    @Test
    void inBothRolesWithNothingMalformed(@TempDir Path folder) throws IOException {
        List<SipMessage> sent = new ArrayList<>();
        for (Rig rig : List.of(Rig.serving("confirmed", "true"), Rig.home())) {
            sent.add(rig.send(rig.request("REGISTER", "sip:" + Rig.OWN, Rig.A, Rig.GROUP)));
            rig.transmit();
            rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.A, 25_000));
            rig.channel.close();
            rig.asked.forEach(asked -> sent.add(asked.request()));
            sent.addAll(rig.acks);
        }
        Path file = folder.resolve("issi.pcap");
        try (PcapWriter capture = PcapWriter.create(file)) {
            sent.forEach(message -> capture.packet(
                    Rig.ADDRESSES.get(Rig.B), Rig.ADDRESSES.get(Rig.A), ByteBuffer.wrap(message.toBytes())));
        }

        Tshark tshark = Tshark.of(file);
        assertThat(tshark.complaints()).isEmpty();
        assertThat(tshark.fields("sip", "sip.CSeq.method")).hasSameSizeAs(sent);
        assertThat(tshark.fields("sdp", "sdp.media.port", "sdp.mime.type"))
                .containsExactly(List.of("40000", "X-TIA-P25-IMBE"), List.of("40000", "X-TIA-P25-IMBE"));
    }
}
