package org.crosspatch.operations.records;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.storage.AtomicFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder of numbered files, each with one JSON record a line. They are small and replaced whole, which suits the standby's mirror. */
public final class RecordFiles<T> {
    /** A file's name within its folder. */
    public static final Pattern NAME = Pattern.compile("\\d{9}\\.jsonl");

    private static final Logger LOG = LoggerFactory.getLogger(RecordFiles.class);
    private static final String DAMAGED = "damaged";

    private final ObjectMapper json = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();
    private final Path folder;
    private final Class<T> type;
    private final Map<Long, Integer> sizes = new HashMap<>();

    RecordFiles(Path folder, Class<T> type) {
        this.folder = folder;
        this.type = type;
    }

    /** Every file's records. A file with lines that cannot be read loses them, and is first copied to {@link #damaged}. */
    SortedMap<Long, List<T>> readAll() throws IOException {
        Files.createDirectories(folder);
        List<String> names;
        try (Stream<Path> files = Files.list(folder)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(NAME.asMatchPredicate())
                    .toList();
        }
        SortedMap<Long, List<T>> all = new TreeMap<>();
        for (String name : names) {
            long number = Long.parseLong(name.substring(0, name.indexOf('.')));
            all.put(number, read(number));
        }
        return all;
    }

    /** No records means no file. */
    void write(long number, List<T> records) throws IOException {
        if (records.isEmpty()) {
            Files.deleteIfExists(file(number));
            sizes.remove(number);
            return;
        }
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        for (T record : records) {
            lines.writeBytes(json.writeValueAsBytes(record));
            lines.write('\n');
        }
        sizes.put(number, lines.size());
        AtomicFile.write(file(number), lines.toByteArray());
    }

    long bytes() {
        return sizes.values().stream().mapToLong(size -> size).sum();
    }

    /** A copy of the last file that was found damaged. */
    Path damaged() {
        return folder.resolve(DAMAGED);
    }

    private List<T> read(long number) throws IOException {
        byte[] content = AtomicFile.read(file(number));
        sizes.put(number, content.length);
        List<String> lines = new String(content, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        List<T> records = lines.stream()
                .limit(RecordStore.PER_FILE)
                .flatMap(line -> parse(line).stream())
                .toList();
        if (records.size() < lines.size()) {
            AtomicFile.write(damaged(), content);
            write(number, records);
        }
        return records;
    }

    private Optional<T> parse(String line) {
        try {
            return Optional.ofNullable(json.readValue(line, type));
        } catch (IOException e) {
            LOG.debug("A line in {} is damaged", folder);
            return Optional.empty();
        }
    }

    private Path file(long number) {
        return folder.resolve(String.format(Locale.ROOT, "%09d.jsonl", number));
    }
}
