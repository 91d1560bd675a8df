package org.crosspatch.media.codec.amrwb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.media.codec.spi.MissingLibraryException;
import org.crosspatch.media.wav.Wav;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmrWbFramesTest {
    private static final Wav SPEECH = Recordings.buzz(16_000, 8000);
    private static final byte[] NO_DATA = {FrameType.header(FrameType.NO_DATA, true)};

    @ParameterizedTest
    @CsvSource({"0, 18", "1, 24", "2, 33", "3, 37", "4, 41", "5, 47", "6, 51", "7, 59", "8, 61"})
    void eachModeHasItsSizeAndCarriesSpeech(int mode, int storageBytes) {
        try (AmrWbEncoder encoder = new AmrWbEncoder()) {
            encoder.useMode(mode);
            List<byte[]> frames = FileCoder.encode(Codec.AMR_WB, encoder, SPEECH, percent -> {});
            assertThat(FrameType.storageBytes(mode)).isEqualTo(storageBytes);
            assertThat(frames)
                    .allSatisfy(frame -> assertThat(frame).hasSize(storageBytes).startsWith(mode << 3 | 4));
            assertThat(Recordings.rms(decode(frames), 4000, 8000)).isBetween(2800.0, 4000.0);
        }
    }

    @Test
    void theEncoderLeavesItsInputAlone() {
        short[] samples = SPEECH.samples().clone();
        try (AmrWbEncoder encoder = new AmrWbEncoder()) {
            assertThat(encoder.encode(samples, new byte[61])).isEqualTo(33);
        }
        assertThat(samples).isEqualTo(SPEECH.samples());
    }

    @Test
    void damagedShortReservedAndMissingFramesAreAllConcealedAlike() {
        byte[] good = FileCoder.encode(Codec.AMR_WB, SPEECH).get(10);
        byte[] damaged = good.clone();
        damaged[0] = FrameType.header(2, false);
        byte[] reserved = good.clone();
        reserved[0] = FrameType.header(11, true);
        short[] concealed = afterSpeech(List.of(new byte[0]));
        for (byte[] bad : List.of(damaged, reserved, Arrays.copyOf(good, 32), NO_DATA, new byte[] {0x74})) {
            assertThat(afterSpeech(List.of(bad))).isEqualTo(concealed);
        }
        assertThat(afterSpeech(List.of(good))).isNotEqualTo(concealed);
    }

    @Test
    void comfortNoiseLastsThroughAPause() {
        List<byte[]> pause = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            pause.add(HexFormat.of().parseHex("4caaaaaaaab2"));
            pause.addAll(Collections.nCopies(7, NO_DATA));
        }
        short[] heard = afterSpeech(pause);
        assertThat(Recordings.rms(heard, heard.length - 320, heard.length)).isGreaterThan(5);
    }

    @Test
    void aClosedCodecNeverReachesFreedMemory() {
        AmrWbDecoder decoder = new AmrWbDecoder();
        decoder.close();
        decoder.close();
        assertThatThrownBy(() -> decoder.conceal(new short[320])).hasMessageContaining("closed");
    }

    @Test
    void anUnknownModeNeverReachesTheLibrary() {
        try (AmrWbEncoder encoder = new AmrWbEncoder()) {
            assertThatThrownBy(() -> encoder.useMode(9)).hasMessageContaining("0 to 8");
        }
    }

    @Test
    void aMissingLibraryNamesItsPackage() {
        assertThatThrownBy(() -> NativeCodec.bind(getClass(), "libnot-installed.so.0", "libnot-installed0"))
                .isInstanceOf(MissingLibraryException.class)
                .hasMessageContaining("apt install libnot-installed0");
    }

    private static short[] afterSpeech(List<byte[]> more) {
        List<byte[]> frames =
                new ArrayList<>(FileCoder.encode(Codec.AMR_WB, SPEECH).subList(0, 10));
        frames.addAll(more);
        return decode(frames);
    }

    private static short[] decode(List<byte[]> frames) {
        return FileCoder.decode(Codec.AMR_WB, frames).samples();
    }
}
