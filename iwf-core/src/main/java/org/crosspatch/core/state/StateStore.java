package org.crosspatch.core.state;

/** Keeps the core's state on disk. */
public interface StateStore {
    /** What was there at the start. */
    SavedState load();

    /** Returns at once and writes on another thread; only the newest state matters. */
    void save(SavedState state);
}
