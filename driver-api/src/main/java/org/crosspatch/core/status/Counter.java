package org.crosspatch.core.status;

/** A count that only rises. Any thread may use it. */
public interface Counter {
    void increment();
}
