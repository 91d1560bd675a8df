package org.crosspatch.core.address;

import org.crosspatch.core.identity.RadioId;

/** One party's name on each side, and what people call it (empty if nothing). */
public record Identity(Fleet fleet, RadioId radio, McpttId mcptt, String alias) {
    public RadioAddress address() {
        return new RadioAddress(fleet, radio);
    }
}
