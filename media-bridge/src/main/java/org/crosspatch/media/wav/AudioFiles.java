package org.crosspatch.media.wav;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes whole files, pipes included, within a size limit and with errors fit for a user. */
public final class AudioFiles {
    private AudioFiles() {}

    public static byte[] read(Path file, int maxMegabytes) throws AudioFileException {
        int maxBytes = maxMegabytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= maxBytes) {
                byte[] content = Files.isRegularFile(file) ? Files.readAllBytes(file) : in.readNBytes(maxBytes + 1);
                if (content.length <= maxBytes) {
                    return content;
                }
            }
        } catch (IOException e) {
            throw AudioFileException.explaining(file, "read", e);
        }
        throw new AudioFileException(file, "is larger than " + maxMegabytes + " MB. Split it into shorter parts.");
    }

    /** Whether writing to {@code out} would destroy {@code in}. */
    public static boolean areSame(Path in, Path out) throws AudioFileException {
        try {
            return Files.isRegularFile(out) && Files.isSameFile(in, out);
        } catch (IOException e) {
            throw AudioFileException.explaining(in, "read", e);
        }
    }

    public static void write(Path file, byte[] content) throws AudioFileException {
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw AudioFileException.explaining(file, "written", e);
        }
    }
}
