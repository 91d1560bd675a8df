package org.crosspatch.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesAreReplacedWholeTest {
    private static final byte[] NEW = "new".getBytes(StandardCharsets.US_ASCII);

    @TempDir
    Path folder;

    @Test
    void aFileKeepsItsPermissionsAndALinkStaysALink() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        AtomicFile.write(link, NEW);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(permissions(file)).isEqualTo("rw-r-----");
    }

    @Test
    void aChangeThatIsCalledOffLeavesTheOldContentAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");

        assertThat(AtomicFile.writeIf(file, NEW, () -> false)).isFalse();

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void aPrivateFileAndItsNewFolderAreClosedToOthers() throws IOException {
        Path file = folder.resolve("keys/store");

        PrivateFile.replace(file, NEW);

        assertThat(file).hasContent("new");
        assertThat(permissions(file)).isEqualTo("rw-------");
        assertThat(permissions(file.getParent())).isEqualTo("rwx------");
    }

    @Test
    void aPrivateFileIsNeverWrittenThroughALink() throws IOException {
        Path elsewhere = folder.resolve("elsewhere");
        Path link = Files.createSymbolicLink(folder.resolve("log"), elsewhere);

        assertThatThrownBy(() -> PrivateFile.append(link, NEW)).isInstanceOf(IOException.class);

        assertThat(elsewhere).doesNotExist();
    }

    private static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
