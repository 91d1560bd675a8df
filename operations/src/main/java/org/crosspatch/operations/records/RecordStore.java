package org.crosspatch.operations.records;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Records in the order in which they began, in memory. It never touches the disk: a {@link RecordWriter} follows it. Thread-safe. */
public final class RecordStore<T extends StoredRecord> {
    static final int PER_FILE = 100;

    private final int maxRecords;

    /** A position divided by {@link #PER_FILE} is the number of its file. */
    private final NavigableMap<Long, T> byPosition = new TreeMap<>();

    private final Map<Long, Long> positionsById = new HashMap<>();
    private final NavigableSet<Long> unsavedFiles = new TreeSet<>();
    private long nextPosition;

    public RecordStore(int maxRecords) {
        this.maxRecords = maxRecords;
    }

    /** Adds a record, or replaces the one with its ID. */
    public synchronized void put(T record) {
        long position = positionsById.computeIfAbsent(record.id(), id -> nextPosition++);
        if (!record.equals(byPosition.put(position, record))) {
            unsavedFiles.add(position / PER_FILE);
        }
        if (byPosition.size() > maxRecords) {
            dropOldest();
        }
    }

    public synchronized void remove(long id) {
        Long position = positionsById.remove(id);
        if (position != null) {
            byPosition.remove(position);
            unsavedFiles.add(position / PER_FILE);
        }
    }

    public synchronized Optional<T> find(long id) {
        return Optional.ofNullable(positionsById.get(id)).map(byPosition::get);
    }

    /** Those that stand, and then the rest; each newest first. */
    public List<T> list() {
        List<T> all;
        synchronized (this) {
            all = new ArrayList<>(byPosition.descendingMap().values());
        }
        all.sort(Comparator.comparing(record -> !record.stands()));
        return all;
    }

    /** Puts what the files hold before what has happened since the start. */
    synchronized void insertStored(SortedMap<Long, List<T>> files) {
        List<T> recent = List.copyOf(byPosition.values());
        byPosition.clear();
        positionsById.clear();
        unsavedFiles.clear();
        nextPosition = 0;
        files.forEach((number, records) -> {
            nextPosition = number * PER_FILE;
            for (T record : records) {
                byPosition.put(positionsById.computeIfAbsent(record.id(), id -> nextPosition++), record);
            }
        });
        recent.forEach(this::put);
    }

    /** Drops the ended records of the oldest file that has any. */
    synchronized void dropOldest() {
        byPosition.entrySet().stream()
                .filter(entry -> !entry.getValue().stands())
                .findFirst()
                .map(entry -> inFile(entry.getKey() / PER_FILE))
                .orElse(List.of())
                .stream()
                .filter(record -> !record.stands())
                .forEach(record -> remove(record.id()));
    }

    synchronized List<Long> unsavedFiles() {
        return List.copyOf(unsavedFiles);
    }

    synchronized List<T> inFile(long number) {
        return List.copyOf(
                byPosition.subMap(number * PER_FILE, (number + 1) * PER_FILE).values());
    }

    /** The file stays unsaved if its records have changed meanwhile. */
    synchronized void markSaved(long number, List<T> written) {
        if (written.equals(inFile(number))) {
            unsavedFiles.remove(number);
        }
    }
}
