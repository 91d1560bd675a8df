package org.crosspatch.media.codec;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

class FrameFileFuzzTest extends FuzzTarget {
    private static final List<Codec> CODECS = List.of(Codec.IMBE, Codec.AMR_WB);

    @Override
    protected List<byte[]> seeds() {
        return List.of(
                Packets.tagged(
                        0,
                        "# A comment\r\n0x04 0C,fd:7bfb7df27b3d9e44\r\nlost\r\n".getBytes(StandardCharsets.UTF_16LE)),
                Packets.tagged(1, "4c0102030405\n7c\n".getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    protected boolean read(byte[] input) {
        try {
            return !FrameFile.parse(
                            Path.of("fuzz.hex"),
                            Packets.untagged(input),
                            CODECS.get(Packets.tag(input) % CODECS.size()))
                    .isEmpty();
        } catch (AudioFileException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}
