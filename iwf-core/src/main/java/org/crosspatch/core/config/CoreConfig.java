package org.crosspatch.core.config;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;

/**
 * Everything that the core is told at its start.
 *
 * @param maxCalls how many groups may be in a call at once; emergencies are admitted beyond it
 * @param holdTime how long speech waits for the floor or for a listener
 */
public record CoreConfig(
        String domain,
        McpttId psi,
        int maxCalls,
        Duration holdTime,
        FloorTimers floorTimers,
        List<PartnerSystem> systems,
        List<GroupConfig> groups,
        Identities identities) {
    public static final int DEFAULT_MAX_CALLS = 1000;
    public static final Duration DEFAULT_HOLD_TIME = Duration.ofSeconds(5);
}
