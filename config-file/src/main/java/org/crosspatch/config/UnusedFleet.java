package org.crosspatch.config;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;

/** The warning about radios of a fleet that no channel is in, which is most often a slip in its name. */
public final class UnusedFleet {
    private UnusedFleet() {}

    public static Optional<Problem> warning(Fleet fleet, Collection<Fleet> ofChannels) {
        if (ofChannels.contains(fleet) || (!fleet.isNamed() && ofChannels.isEmpty())) {
            return Optional.empty();
        }
        List<String> names = ofChannels.stream()
                .filter(Fleet::isNamed)
                .map(Fleet::name)
                .distinct()
                .sorted()
                .toList();
        String problem = fleet.isNamed()
                ? "No channel is in fleet '" + fleet + "', so its radios are never heard."
                : "Every channel names a fleet, so radios without one are never heard.";
        String remedy = names.isEmpty()
                ? "Give that fleet to its channels, or leave the radios' fleet out."
                : "Give the radios the fleet of their channels (" + String.join(", ", names)
                        + "), or change the channels' fleet.";
        return Optional.of(new Problem(IdentitySettings.FLEET.key(), 0, problem, remedy));
    }
}
