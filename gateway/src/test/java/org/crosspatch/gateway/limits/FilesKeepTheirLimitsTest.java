package org.crosspatch.gateway.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crosspatch.testing.Large.ENDLESS;
import static org.crosspatch.testing.Large.MB;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.document.KmsReplies;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.media.codec.FrameFile;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.storage.AtomicFile;
import org.crosspatch.testing.Large;
import org.crosspatch.web.account.Accounts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Large.SMALL_HEAP)
class FilesKeepTheirLimitsTest {

    @TempDir
    Path folder;

    @Test
    void theHeapIsSmall() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L * MB);
    }

    @Test
    void anEndlessFileIsNotReadWhole() {

        assertThatThrownBy(() -> FrameFile.read(ENDLESS, Codec.IMBE)).hasMessageContaining("larger than 32 MB");
        assertThatThrownBy(() -> Wav.read(ENDLESS)).hasMessageContaining("larger than 64 MB");
    }

    @ParameterizedTest
    @ValueSource(longs = {32L * MB + 1, 4096L * MB})
    void aStateFileThatHasSwollenIsNotRead(long size) throws IOException {
        Path state = Large.padded(folder.resolve("gateway.state"), size);
        Large.padded(folder.resolve("keys/store"), size);
        Large.padded(folder.resolve("web/accounts.json"), size);

        assertThatThrownBy(() -> AtomicFile.read(state)).hasMessageContaining("larger than 32 MB");
        assertThatThrownBy(() -> new KeyFile(folder).read()).hasMessageContaining("larger than 32 MB");
        assertThatThrownBy(() -> Accounts.in(folder).list()).hasMessageContaining("damaged");
    }

    @Test
    void theLargestWavIsReadAndOneOfMoreThanAnHourIsNot() throws Exception {
        Path file = folder.resolve("a.wav");
        // Its length was never filled in, so the sound goes on to the file's end.
        new Wav(16_000, new short[0]).write(file);
        assertThat(Wav.read(Large.padded(file, 64 * MB)).duration()).isGreaterThan(Duration.ofMinutes(34));

        new Wav(8000, new short[0]).write(file);
        assertThatThrownBy(() -> Wav.read(Large.padded(file, 64 * MB))).hasMessageContaining("more than an hour");
    }

    @Test
    void theLargestFilesOfKeysAreJudgedAndLargerOnesRefused() {
        assertThatThrownBy(() -> KeyEntry.read(Large.filled("id:", " ", "\u2028x", MB - 2)))
                .hasMessageContaining("Line 1");
        assertThatThrownBy(() -> KmsReplies.certificates(Large.filled("", "<KmsCertificate/>", "", MB)))
                .hasMessageContaining("has no UserIdFormat");
        assertThatThrownBy(() -> KmsReplies.certificates(Large.filled("", "<a>", "", MB)))
                .hasMessageContaining("not well-formed");
        assertThatThrownBy(() -> KmsReplies.certificates(new byte[MB + 1])).hasMessageContaining("larger than 1 MB");
    }
}
