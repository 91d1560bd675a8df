package org.crosspatch.sip.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.sip.xml.XmlElement;
import org.crosspatch.storage.AtomicFile;

/** The last good document of each group, on disk. A power cut leaves the old file or the new one, never half of one. */
final class DocumentCache {
    private static final int MAX_NAME_LENGTH = 200;

    private final Path folder;

    DocumentCache(Path folder) {
        this.folder = folder;
    }

    Optional<byte[]> read(GroupId group) throws IOException {
        try (var in = Files.newInputStream(file(group))) {
            return Optional.of(in.readNBytes(XmlElement.MAX_BYTES + 1));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    void write(GroupId group, byte[] document) throws IOException {
        AtomicFile.write(file(group), document);
    }

    void remove(GroupId group) throws IOException {
        Files.deleteIfExists(file(group));
    }

    private Path file(GroupId group) {
        String name = URLEncoder.encode(group.toString(), UTF_8);
        return folder.resolve(
                (name.length() > MAX_NAME_LENGTH ? UUID.nameUUIDFromBytes(name.getBytes(UTF_8)) : name) + ".xml");
    }
}
