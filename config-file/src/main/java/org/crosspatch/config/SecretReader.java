package org.crosspatch.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.storage.SavedText;

/** Reads a secret that is either written out or kept in a file. */
final class SecretReader {
    private static final int MAX_FILE_BYTES = 64 * 1024;

    private SecretReader() {}

    static Optional<String> read(ConfigEntry entry, Setting<String> secretKey, Setting<String> fileKey) {
        if (entry.has(secretKey) && entry.has(fileKey)) {
            String word = secretKey.key().substring(secretKey.key().lastIndexOf('.') + 1);
            entry.mistake(fileKey, "There is both a " + word + " and a " + word + "-file.", "Keep one of the two.");
            return Optional.empty();
        }
        return entry.find(secretKey)
                .or(() -> entry.path(fileKey).flatMap(file -> readFile(file, entry, secretKey, fileKey)));
    }

    /** The file's name is not quoted, in case the secret itself was written there. */
    private static Optional<String> readFile(
            Path file, ConfigEntry entry, Setting<String> secretKey, Setting<String> fileKey) {
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(secretKey.type().parse(SavedText.decode(in.readNBytes(MAX_FILE_BYTES))));
        } catch (IOException e) {
            entry.mistake(
                    fileKey,
                    "That file cannot be read.",
                    "Check its name, which starts at this file's folder, and who owns it.");
        } catch (BadValueException e) {
            entry.mistake(fileKey, e.problem(), e.remedy());
        }
        return Optional.empty();
    }
}
