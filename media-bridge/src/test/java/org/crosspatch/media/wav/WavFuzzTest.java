package org.crosspatch.media.wav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.FuzzTarget;

class WavFuzzTest extends FuzzTarget {
    private static final int START = 200;

    @Override
    protected List<byte[]> seeds() throws IOException {
        return List.of(Arrays.copyOf(Files.readAllBytes(Shared.data("speech/f1.wav")), START));
    }

    @Override
    protected boolean read(byte[] input) {
        try {
            return Wav.parse(Path.of("fuzz.wav"), input).resampled(8000).samples().length > 0;
        } catch (AudioFileException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}
