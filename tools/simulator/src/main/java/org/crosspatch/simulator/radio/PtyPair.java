package org.crosspatch.simulator.radio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.crosspatch.simulator.Wait;
import org.jspecify.annotations.Nullable;

/** A serial cable made of two pseudo-terminals that {@code socat} joins. It carries bytes, but no RTS, DTR or CTS. */
public final class PtyPair implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    private final Path folder;
    private @Nullable Process socat;

    private PtyPair(Path folder) {
        this.folder = folder;
    }

    /** A cable that is plugged in. */
    public static PtyPair create() {
        try {
            PtyPair pair = new PtyPair(Files.createTempDirectory("crosspatch-serial"));
            pair.plug();
            return pair;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String gatewayPort() {
        return folder.resolve("gateway").toString();
    }

    public String farPort() {
        return folder.resolve("far").toString();
    }

    /** Makes both ports appear, under the same names as before. */
    public synchronized void plug() {
        if (socat != null) {
            return;
        }
        try {
            socat = new ProcessBuilder(
                            "socat", "pty,raw,echo=0,link=" + gatewayPort(), "pty,raw,echo=0,link=" + farPort())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run socat. Install it with: sudo apt install socat", e);
        }
        Wait.until(
                "socat has made its ports",
                LIMIT,
                () -> Files.exists(Path.of(gatewayPort())) && Files.exists(Path.of(farPort())));
    }

    /** Makes both ports vanish, as a USB adapter's does. */
    public synchronized void unplug() {
        if (socat != null) {
            // The names go first: the system may give the same pseudo-terminal to somebody else.
            delete(Path.of(gatewayPort()), Path.of(farPort()));
            socat.destroyForcibly().onExit().join();
            socat = null;
        }
    }

    @Override
    public void close() {
        unplug();
        delete(folder);
    }

    private static void delete(Path... paths) {
        try {
            for (Path path : paths) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
