package org.crosspatch.operations.backup;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.operations.machine.Release;
import org.crosspatch.storage.SavedText;
import org.slf4j.LoggerFactory;

/** A backup is a zip file: a manifest, the configuration, and the files of the state folder under {@code state/}. */
final class BackupFile {
    private static final int FORMAT = 1;
    private static final String MANIFEST = "crosspatch-backup.txt";
    private static final String CONFIGURATION = "crosspatch.yaml";
    private static final String STATE = "state/";
    private static final int MAX_FILES = 20_000;
    private static final int MAX_FILE_BYTES = 32 << 20;
    private static final long MAX_UNPACKED_BYTES = 128 << 20;
    private static final String TOO_LARGE = "it would unpack to more than " + MAX_FILES + " files or "
            + (MAX_UNPACKED_BYTES >> 20) + " MB, or a file of more than " + (MAX_FILE_BYTES >> 20) + " MB";
    private static final Pattern HEADING =
            Pattern.compile("Crosspatch backup, format (\\d{1,6})\\nFiles: (\\d{1,6})\\n");

    /** Is given each file of the state, by its path within the folder. */
    interface Unpacker {
        void take(Path file, byte[] content) throws IOException;
    }

    private BackupFile() {}

    static byte[] write(ConfigurationText configuration, Path stateDir, List<Path> files) throws IOException {
        ZipBuilder zip = new ZipBuilder();
        zip.add(CONFIGURATION, configuration.bytes());
        long bytes = configuration.bytes().length;
        int count = 0;
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(stateDir.resolve(file))) {
                byte[] content = in.readNBytes(MAX_FILE_BYTES + 1);
                bytes += content.length;
                requireSmall(++count, content.length, bytes);
                zip.add(STATE + file, content);
            } catch (NoSuchFileException e) {
                LoggerFactory.getLogger(BackupFile.class).debug("{} has gone since it was listed", file);
            }
        }
        zip.add(
                MANIFEST,
                "Crosspatch backup, format " + FORMAT + "\nFiles: " + count + "\nVersion: " + Release.version()
                        + "\nMade: " + Instant.now() + "\n");
        return zip.finish();
    }

    /**
     * Gives the configuration's text. A fault may show only at the end, so read once to check before reading to unpack.
     *
     * @throws IOException with the reason, to follow a colon
     */
    static String read(InputStream backup, Unpacker unpacker) throws IOException {
        Map<String, String> texts = new HashMap<>();
        int entries = 0;
        int files = 0;
        long bytes = 0;
        try (ZipInputStream zip = new ZipInputStream(backup)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] content = zip.readNBytes(MAX_FILE_BYTES + 1);
                bytes += content.length;
                requireSmall(++entries - texts.size() - 1, content.length, bytes);
                String name = entry.getName();
                if (name.equals(MANIFEST) || name.equals(CONFIGURATION)) {
                    texts.put(name, SavedText.decode(content));
                } else if (!entry.isDirectory()) {
                    unpacker.take(withinState(name), content);
                    files++;
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new IOException("it is damaged or cut short", e);
        }
        checkManifest(texts.getOrDefault(MANIFEST, ""), files);
        return Optional.ofNullable(texts.get(CONFIGURATION))
                .orElseThrow(() -> new IOException("it holds no configuration"));
    }

    private static void checkManifest(String manifest, int files) throws IOException {
        Matcher heading = HEADING.matcher(manifest);
        if (!heading.lookingAt()) {
            throw new IOException("it is not a backup of Crosspatch, or is cut short");
        }
        if (Integer.parseInt(heading.group(1)) > FORMAT) {
            throw new IOException("a later version of Crosspatch made it");
        }
        if (Integer.parseInt(heading.group(2)) != files) {
            throw new IOException("files have been added to it or taken out");
        }
    }

    private static Path withinState(String name) throws IOException {
        try {
            Path path = Path.of(name);
            boolean isPlain = path.equals(path.normalize()) && name.indexOf('\\') < 0;
            if (isPlain && name.startsWith(STATE) && path.getNameCount() > 1) {
                return path.subpath(1, path.getNameCount());
            }
        } catch (InvalidPathException e) {
            throw new IOException("it names a file that this system cannot spell", e);
        }
        throw new IOException("it holds a file that does not belong in the state folder");
    }

    private static void requireSmall(int files, int fileBytes, long bytes) throws IOException {
        if (files > MAX_FILES || fileBytes > MAX_FILE_BYTES || bytes > MAX_UNPACKED_BYTES) {
            throw new IOException(TOO_LARGE);
        }
    }
}
