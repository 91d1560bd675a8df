package org.crosspatch.core.monitor;

import org.jspecify.annotations.Nullable;

/**
 * Whether a partner system answers.
 *
 * @param reachable absent until it has answered or failed to, and if the gateway sends it nothing
 * @param problem why it is not reachable, or empty
 */
public record SystemStatus(String name, @Nullable Boolean reachable, String problem) {}
