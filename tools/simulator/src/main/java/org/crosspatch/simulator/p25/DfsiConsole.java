package org.crosspatch.simulator.p25;

/** A dispatch console that connects to the gateway as if that were a base station. */
public final class DfsiConsole extends DfsiFarEnd {
    private DfsiConsole() {
        super("console", "host", "station", false);
    }

    public static DfsiConsole start() {
        return new DfsiConsole();
    }
}
