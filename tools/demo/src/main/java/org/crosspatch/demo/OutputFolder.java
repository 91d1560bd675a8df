package org.crosspatch.demo;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.AudioFiles;

/** The files that the demo writes. */
record OutputFolder(Path folder) {
    /** Makes the folder and removes the files of an earlier run, which must not pass for this one's. */
    void prepare() throws IOException {
        try {
            Files.createDirectories(folder);
            for (Path file : files()) {
                if (Files.isDirectory(file)) {
                    throw new FileSystemException(file.toString(), null, file.getFileName() + " in it is a folder");
                }
                Files.deleteIfExists(file);
            }
            forgetState();
            Files.createFile(log());
        } catch (IOException e) {
            throw new IOException(
                    "The demo cannot write to " + folder + ": " + reason(e) + ". Name another folder with --out.", e);
        }
    }

    void refuseToOverwrite(Path speech) throws AudioFileException {
        for (Path file : List.of(heardOnRadio(), heardOnMcptt(), builtInSpeech())) {
            if (AudioFiles.areSame(speech, file)) {
                throw new AudioFileException(
                        speech, "would be overwritten by the demo. Name another folder with --out.");
            }
        }
    }

    Path heardOnRadio() {
        return folder.resolve("heard-on-radio.wav");
    }

    Path heardOnMcptt() {
        return folder.resolve("heard-on-mcptt.wav");
    }

    Path builtInSpeech() {
        return folder.resolve("built-in-speech.wav");
    }

    Path capture() {
        return folder.resolve("call.pcap");
    }

    Path configuration() {
        return folder.resolve("demo.yaml");
    }

    Path log() {
        return folder.resolve("demo.log");
    }

    Path state() {
        return folder.resolve("demo-state");
    }

    /** An earlier visitor of the web pages may have left a channel out of service. */
    private void forgetState() throws IOException {
        if (Files.exists(state())) {
            try (Stream<Path> files = Files.walk(state())) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private List<Path> files() {
        return List.of(heardOnRadio(), heardOnMcptt(), builtInSpeech(), capture(), configuration(), log());
    }

    private static String reason(IOException failure) {
        if (failure instanceof FileAlreadyExistsException) {
            return "it is a file, not a folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String detail = failure instanceof FileSystemException fault ? fault.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(detail, "it cannot be created");
    }
}
