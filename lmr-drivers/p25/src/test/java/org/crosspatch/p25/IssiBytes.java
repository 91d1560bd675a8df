package org.crosspatch.p25;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Finds the speech in an ISSI packet without the driver's parser, so that it can judge that parser. */
public final class IssiBytes {
    private IssiBytes() {}

    public static List<String> speechIn(byte[] packet) {
        List<String> frames = new ArrayList<>();
        if (packet.length < 17 || packet[0] != (byte) 0x80 || (packet[1] & 0x7F) != 100) {
            return frames;
        }
        int blocks = packet[12] & 0x3F;
        int body = 13 + 4 * blocks;
        for (int i = 0; i < blocks; i++) {
            int header = ByteBuffer.wrap(packet).getInt(13 + 4 * i);
            if ((header >> 24 & 0x7F) == 0) {
                frames.add(HexFormat.of().formatHex(packet, body + 1, body + 12));
            }
            body += header & 0x3FF;
        }
        return frames;
    }
}
