package org.crosspatch.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtpHeaderParsingTest {
    private final RtpHeader header = new RtpHeader();

    private static ByteBuffer hex(String digits) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    @Test
    void sourcesExtensionAndPaddingAreNoPartOfThePayload() {
        ByteBuffer packet = hex("ff b1e0fffe 00000140 11223344 aaaaaaaa bede0001 bbbbbbbb 0102 000003")
                .position(1);
        assertThat(header.parse(packet)).isTrue();
        assertThat(packet).isEqualTo(hex("0102"));
        assertThat(header.marker()).isTrue();
        assertThat(List.of(header.payloadType(), header.sequence(), header.timestamp(), header.ssrc()))
                .containsExactly(96, 65534, 320, 0x11223344);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "80600001 00000000 000000",
                "40600001 00000000 00000000",
                "81600001 00000000 00000000",
                "90600001 00000000 00000000 00",
                "90600001 00000000 00000000 0000ffff",
                "a0600001 00000000 00000000 02",
                "a0600001 00000000 00000000 00"
            })
    void aBrokenPacketIsRefusedAndLeftAsItWas(String digits) {
        ByteBuffer packet = hex(digits);
        assertThat(header.parse(packet)).isFalse();
        assertThat(packet).isEqualTo(hex(digits));
    }
}
