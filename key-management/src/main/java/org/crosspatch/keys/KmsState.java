package org.crosspatch.keys;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the gateway stands with one partner system's KMS.
 *
 * @param lastSuccess when it last gave identity keys; absent if it has not since the start
 * @param problem a sentence on why the last request failed; absent if it did not
 */
public record KmsState(
        String system,
        String url,
        @Nullable Instant lastSuccess,
        @Nullable String problem) {}
