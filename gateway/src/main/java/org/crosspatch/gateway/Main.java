package org.crosspatch.gateway;

import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.operations.log.Log;

/** The entry point of {@code crosspatch}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        int status = Crosspatch.commandLine().execute(arguments);
        Log.flushAndStop();
        System.exit(status);
    }
}
