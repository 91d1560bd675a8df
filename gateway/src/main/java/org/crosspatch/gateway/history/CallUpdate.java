package org.crosspatch.gateway.history;

import java.util.List;
import org.crosspatch.web.backend.CallHistory;
import org.crosspatch.web.backend.Live;
import org.jspecify.annotations.Nullable;

/** A call as it stands, with the rungs and overs that it has gained since it was last saved. */
record CallUpdate(
        CallHistory.Summary summary,
        CallHistory.@Nullable Refused refusal,
        List<Live.Party> talkers,
        boolean truncated,
        List<Rung> rungs,
        List<CallHistory.Over> overs) {}
