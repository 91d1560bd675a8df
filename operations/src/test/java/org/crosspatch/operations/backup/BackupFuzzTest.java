package org.crosspatch.operations.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** A zip as it is, or packets that are names and contents in turn, which are zipped so that the checksums hold. */
class BackupFuzzTest extends FuzzTarget {
    private static final Path STATE = Path.of("/state");

    @Override
    protected List<byte[]> seeds() throws IOException {
        List<byte[]> files = utf8(
                "crosspatch.yaml",
                "version: 1",
                "state/web/accounts.json",
                "{}",
                "crosspatch-backup.txt",
                "Crosspatch backup, format 1\nFiles: 1\n");
        return List.of(Packets.join(files), zipped(files));
    }

    @Override
    protected boolean read(byte[] input) {
        List<byte[]> files = Packets.split(input);
        try {
            BackupFile.read(
                    new ByteArrayInputStream(files.size() > 1 ? zipped(files) : input),
                    (file, content) -> assertThat(STATE.resolve(file).normalize())
                            .startsWithRaw(STATE)
                            .isNotEqualTo(STATE));
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 16 * 1024;
    }

    private static byte[] zipped(List<byte[]> files) throws IOException {
        ZipBuilder zip = new ZipBuilder();
        for (int i = 0; i + 1 < files.size(); i += 2) {
            zip.add(text(files.get(i)), files.get(i + 1));
        }
        return zip.finish();
    }
}
