package org.crosspatch.config.schema;

/** UDP ports from {@code first} to {@code last}, both included. */
public record PortRange(int first, int last) {
    public boolean contains(int port) {
        return port >= first && port <= last;
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
