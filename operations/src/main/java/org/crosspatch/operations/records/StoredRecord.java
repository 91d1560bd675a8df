package org.crosspatch.operations.records;

/** One entry of a {@link RecordStore}. Its components' names are the stored format. */
public interface StoredRecord {
    long id();

    /** One that stands is never dropped to make room. */
    boolean stands();
}
