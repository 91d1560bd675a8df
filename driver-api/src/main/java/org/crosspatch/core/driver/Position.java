package org.crosspatch.core.driver;

import org.jspecify.annotations.Nullable;

/**
 * Where a radio is, in WGS 84 degrees: north and east are positive.
 *
 * @param accuracyMetres absent if the radio does not say
 */
public record Position(
        double latitude, double longitude, @Nullable Integer accuracyMetres) {
    public Position {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
            throw new IllegalArgumentException("No place on earth: " + latitude + ", " + longitude);
        }
    }
}
