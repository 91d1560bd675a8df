package org.crosspatch.operations.machine;

import java.util.Objects;

/** Which Crosspatch this is. */
public final class Release {
    private Release() {}

    /** The version in the jar's manifest. */
    public static String version() {
        return Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
