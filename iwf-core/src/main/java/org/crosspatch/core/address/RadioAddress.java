package org.crosspatch.core.address;

import org.crosspatch.core.identity.RadioId;

/** One radio: its number, and the fleet in which that number is its own. */
public record RadioAddress(Fleet fleet, RadioId radio) {
    @Override
    public String toString() {
        return fleet.isNamed() ? radio + " of fleet " + fleet : radio.toString();
    }
}
