package org.crosspatch.media.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.Wav;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameFilesTest {
    private static final String FRAME = "040CFD7BFB7DF27B3D9E45";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true", "UTF-16BE, false"
    })
    void aFileAsPeopleSaveItReadsLikeACleanOne(String charset, boolean byteOrderMark) throws IOException {
        String text = "# from the caf\u00e9\r\n0x" + FRAME + "\r\n\r\n LOST\t\r04 0c fd 7b fb 7d f2 7b 3d 9e 45";
        Path typed = Files.writeString(
                folder.resolve("typed.hex"), (byteOrderMark ? "\uFEFF" : "") + text, Charset.forName(charset));
        FrameFile.write(folder.resolve("clean.hex"), FrameFile.read(typed, Codec.IMBE));
        assertThat(folder.resolve("clean.hex")).hasContent(FRAME + "\nlost\n" + FRAME + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "IMBE | lost//04O0 | line 3: 'O' is not a hexadecimal digit",
                "IMBE | 040CF | line 1: has 5 digits, but this IMBE frame needs 22",
                "TETRA | " + FRAME + " | needs 36. Check that you named the right codec",
                "AMR_WB | 7C/1400 | line 2: has 4 digits, but this AMR-WB frame needs 66",
                "AMR_WB | 5C | no frame type 11",
                "IMBE | // | holds no frames",
                "IMBE | RIFF | is a WAV file",
            })
    void aMistakeIsNamedWithItsLine(Codec codec, String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.hex"), lines.replace('/', '\n'));
        assertThatThrownBy(() -> FrameFile.read(file, codec))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll("bad.hex", message);
    }

    @Test
    void moreThanAnHourIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("long.hex"), "lost\n".repeat(180_001));
        assertThatThrownBy(() -> FrameFile.read(file, Codec.IMBE)).hasMessageContaining("more than an hour");
    }

    @ParameterizedTest
    @CsvSource({"IMBE, 51", "TETRA, 34", "AMR_WB, 51"})
    void aRecordingAtAnyRateGoesThroughFilesWhole(Codec codec, int frames) throws IOException {
        Path hex = folder.resolve("frames.hex");
        Path heard = folder.resolve("heard.wav");
        Recordings.buzz(44_100, 44_100).write(folder.resolve("in.wav"));
        List<Integer> progress = new ArrayList<>();
        FileCoder.Summary encoded = FileCoder.encode(codec, folder.resolve("in.wav"), hex, progress::add);
        assertThat(encoded).isEqualTo(new FileCoder.Summary(frames, 0, Duration.ofMillis(1020)));
        assertThat(progress).isSorted().doesNotHaveDuplicates().endsWith(100);
        assertThat(FileCoder.decode(codec, hex, heard, percent -> {})).isEqualTo(encoded);
        assertThat(Wav.read(heard).duration()).isEqualTo(encoded.duration());
        assertThat(Recordings.rms(Wav.read(heard).samples())).isBetween(2800.0, 4200.0);
    }

    @Test
    void theInputIsNeverOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("only.hex"), FRAME);
        assertThatThrownBy(() -> FileCoder.decode(Codec.IMBE, file, folder.resolve("./only.hex"), percent -> {}))
                .hasMessageContaining("is also the input");
        assertThat(file).hasContent(FRAME);
    }
}
