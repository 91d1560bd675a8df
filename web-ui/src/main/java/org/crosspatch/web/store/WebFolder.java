package org.crosspatch.web.store;

import java.nio.file.Path;

/** The web server's own folder within the gateway's state folder. */
public final class WebFolder {
    private WebFolder() {}

    public static Path file(Path stateDir, String name) {
        return stateDir.toAbsolutePath().resolve("web").resolve(name);
    }
}
