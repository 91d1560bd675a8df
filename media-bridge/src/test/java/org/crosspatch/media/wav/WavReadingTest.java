package org.crosspatch.media.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavReadingTest {
    private static final Wav TONE = new Wav(22_050, Recordings.tone(440, 22_050, 1001, 20_000));
    private static final int DATA_CHUNK = 36;

    @TempDir
    Path folder;

    private Path plain;

    @BeforeEach
    void writeTone() throws IOException {
        plain = folder.resolve("plain.wav");
        TONE.write(plain);
    }

    @ParameterizedTest
    @CsvSource({
        "-c 2, 90",
        "-c 6, 90",
        "-b 8, 40",
        "-b 24, 90",
        "-b 32 -c 2, 90",
        "-e float -b 32, 90",
        "-e float -b 64, 90",
        "-e mu-law, 33",
        "-e a-law, 33"
    })
    void readsWhatSoxSaves(String options, double leastSnrDb) throws IOException {
        Wav read = Wav.read(savedBySox(options));
        assertThat(read.sampleRate()).isEqualTo(22_050);
        assertThat(read.samples()).hasSize(1001);
        assertThat(Recordings.snrDb(TONE.samples(), read.samples(), 0, 1001)).isGreaterThan(leastSnrDb);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7FFFF000})
    void aSizeThatWasNeverFilledInMeansTheRestOfTheFile(int size) throws IOException {
        ByteBuffer content = ByteBuffer.wrap(Files.readAllBytes(plain)).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(plain, content.putInt(4, size).putInt(DATA_CHUNK + 4, size).array());
        assertThat(Wav.read(plain).samples()).isEqualTo(TONE.samples());
    }

    @ParameterizedTest
    @ValueSource(strings = {"LIST\3\0\0\0abc\0", "LIST\3\0\0\0abc", "JUNK\0\0\0\0"})
    void otherChunksAreSkippedBeforeAndAfterTheSound(String chunk) throws IOException {
        String content = Files.readString(plain, StandardCharsets.ISO_8859_1);
        Files.writeString(
                plain,
                content.substring(0, DATA_CHUNK) + chunk + content.substring(DATA_CHUNK) + chunk,
                StandardCharsets.ISO_8859_1);
        assertThat(Wav.read(plain).samples()).isEqualTo(TONE.samples());
    }

    @Test
    void eachRefusalSaysWhatToDo() throws IOException {
        assertRefused(savedBySox("-e ima-adpcm"), "compressed", "16-bit PCM");
        assertRefused(savedBySox("-r 1000"), "1000 Hz", "Save it again");
        assertRefused(
                Files.writeString(folder.resolve("song.wav"), "ID3 and so on"), "not a WAV file", "Save it again");
        assertRefused(Files.createFile(folder.resolve("empty.wav")), "is empty", "again");
        assertRefused(folder.resolve("absent.wav"), "no such file", "Check the name");
        assertRefused(folder, "is a folder", "name of a file");
        try (RandomAccessFile file = new RandomAccessFile(plain.toFile(), "rw")) {
            file.setLength(30);
            assertRefused(plain, "damaged", "Save it again");
            file.setLength(65 << 20);
            assertRefused(plain, "larger than 64 MB", "Split");
        }
        assertThatThrownBy(() -> TONE.write(folder.resolve("absent/out.wav")))
                .hasMessageContainingAll("cannot be written", "no such file or folder");
    }

    @Property(seed = "44", tries = 2000)
    void aCorruptHeaderIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] content = Arrays.copyOf(
                HexFormat.of()
                        .parseHex(
                                "524946462c00000057415645666d74201000000001000100401f0000803e0000020010006461746108000000"),
                random.nextInt(1, 80));
        random.ints(3, 0, content.length).forEach(at -> content[at] = (byte) random.nextInt());
        try {
            assertThat(new WavParser(Path.of("x.wav"), content).parse().sampleRate())
                    .isBetween(4000, 384_000);
        } catch (AudioFileException refusal) {
            assertThat(refusal).hasMessageContaining("Save it again");
        }
    }

    private Path savedBySox(String options) {
        Path saved = folder.resolve("saved.wav");
        List<Object> command = new ArrayList<>(List.of("sox", "-D", plain));
        command.addAll(List.of(options.split(" ")));
        command.add(saved);
        Program.run(command.toArray()).successfulOutput();
        return saved;
    }

    private static void assertRefused(Path file, String cause, String remedy) {
        assertThatThrownBy(() -> Wav.read(file))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll(file.toString(), cause, remedy);
    }
}
