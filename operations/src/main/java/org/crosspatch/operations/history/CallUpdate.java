package org.crosspatch.operations.history;

import java.util.List;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** A call as it stands, with the steps and overs that it has gained since it was last saved. */
record CallUpdate(
        CallHistory.Summary summary,
        CallHistory.@Nullable Refused refusal,
        List<Live.Party> talkers,
        boolean truncated,
        List<LadderStep> steps,
        List<CallHistory.Over> overs) {}
