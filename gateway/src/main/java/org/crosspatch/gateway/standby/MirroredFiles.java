package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.edit.ConfigurationFile;
import org.crosspatch.operations.alarm.AlarmHistory;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.records.RecordFiles;
import org.crosspatch.storage.AtomicFile;

/** What the standby keeps a copy of, by name: the configuration and some of the state folder. No other name is ever written. */
record MirroredFiles(Path configFile, Path stateDir) {
    static final String CONFIGURATION = "configuration";
    static final int MAX_FILES = 20_000;
    static final int MAX_BYTES = 32 << 20;

    private static final List<String> STATE = List.of(
            "gateway.state",
            "out-of-service",
            "web/accounts.json",
            "web/tls.pem",
            "tls/gateway.pem",
            "tls/partners.pem");
    private static final String DOCUMENTS = "group-documents";
    private static final List<String> FOLDERS = List.of(DOCUMENTS, EmergencyHistory.FOLDER, AlarmHistory.FOLDER);
    private static final Pattern IN_FOLDER = Pattern.compile(DOCUMENTS + "/[\\w%+*-][\\w%+*.-]{0,250}|("
            + EmergencyHistory.FOLDER + "|" + AlarmHistory.FOLDER + ")/" + RecordFiles.NAME);

    /** Each file that exists in the state folder, with a value that changes whenever it does. */
    Map<String, Object> stamps() throws IOException {
        List<String> names = new ArrayList<>(STATE);
        for (String folder : FOLDERS) {
            if (Files.isDirectory(stateDir.resolve(folder))) {
                try (Stream<Path> files = Files.list(stateDir.resolve(folder))) {
                    files.map(file -> folder + "/" + file.getFileName())
                            .filter(IN_FOLDER.asMatchPredicate())
                            .forEach(names::add);
                }
            }
        }
        Map<String, Object> stamps = new LinkedHashMap<>();
        for (String name : names) {
            stamp(name).ifPresent(stamp -> stamps.put(name, stamp));
        }
        return stamps;
    }

    /** Empty if it has gone. */
    Optional<byte[]> read(String name) throws IOException {
        try (InputStream in = Files.newInputStream(place(name))) {
            byte[] content = in.readNBytes(MAX_BYTES + 1);
            if (content.length > MAX_BYTES) {
                throw new IOException(name + " is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return Optional.of(content);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    void write(String name, byte[] content) throws IOException {
        if (name.equals(CONFIGURATION)) {
            adopt(new ConfigurationText(configFile, new String(content, StandardCharsets.UTF_8)));
        } else if (!Arrays.equals(read(name).orElse(null), content)) {
            AtomicFile.write(place(name), content);
        }
    }

    void delete(String name) throws IOException {
        Files.deleteIfExists(place(name));
    }

    private void adopt(ConfigurationText source) throws IOException {
        try {
            new ConfigurationFile(configFile).adopt(Configuration.read(source));
        } catch (ConfigurationException e) {
            throw new IOException(
                    "the configuration cannot be used there: " + e.mistakes().get(0), e);
        }
    }

    private Optional<Object> stamp(String name) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(place(name), BasicFileAttributes.class);
            return Optional.of(List.of(file.lastModifiedTime(), file.size(), String.valueOf(file.fileKey())));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private Path place(String name) throws IOException {
        if (!STATE.contains(name) && !IN_FOLDER.matcher(name).matches()) {
            throw new IOException("a file that this version does not mirror was sent");
        }
        return stateDir.resolve(name);
    }
}
