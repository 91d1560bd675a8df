package org.crosspatch.media.wav;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A recording cannot be read or written. The message names the file, the cause and the remedy: show it as it is. */
public final class AudioFileException extends IOException {
    public AudioFileException(Path file, String problemAndRemedy) {
        super(file + ": " + problemAndRemedy);
    }

    private AudioFileException(Path file, String problemAndRemedy, IOException cause) {
        super(file + ": " + problemAndRemedy, cause);
    }

    static AudioFileException explaining(Path file, String action, IOException cause) {
        return new AudioFileException(file, "cannot be " + action + ": " + reason(file, cause), cause);
    }

    private static String reason(Path file, IOException cause) {
        if (Files.isDirectory(file)) {
            return "it is a folder. Give the name of a file.";
        }
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or folder. Check the name.";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission is denied. Check who owns the file and its folder.";
        }
        String detail = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return detail + ". Check the name and the disk.";
    }
}
