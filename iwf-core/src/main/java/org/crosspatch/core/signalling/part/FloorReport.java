package org.crosspatch.core.signalling.part;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.TrackInfo;

/** The floor-request body (TS 24.379 F.5), by which a group that joins a temporary group reports who is talking. */
public record FloorReport(
        boolean dual, int ssrc, int priority, McpttId user, TrackInfo trackInfo, FloorIndicator indicator)
        implements Part {}
