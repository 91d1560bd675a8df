package org.crosspatch.web.page;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.history.Speech;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/**
 * What the latest calls prove about one group as it now is. Calls of a group that has changed or gone since prove nothing.
 *
 * @param group empty while no over has passed
 * @param fromRadio an over from a radio that MCPTT was sent whole, with no fault anywhere
 * @param failed the latest call, if it was refused or lost speech
 * @param uncarried the latest key-ups that reached no group, while no radio's over has passed
 */
public record PatchTest(
        String group,
        CallHistory.@Nullable Over fromRadio,
        CallHistory.@Nullable Over fromMcptt,
        CallHistory.@Nullable Summary failed,
        List<Live.UncarriedKeyUp> uncarried) {
    private static final int CALLS_CHECKED = 10;
    private static final int KEY_UPS_SHOWN = 3;

    static PatchTest of(Backend backend) throws RefusedException {
        Map<String, Instant> changed = backend.live().groupsChanged();
        Instant lastChange = changed.values().stream()
                .max(Comparator.naturalOrder())
                .orElse(backend.live().snapshot().startedAt());
        List<CallHistory.Summary> calls = backend.history()
                .search(CallHistory.Query.latest(CALLS_CHECKED))
                .calls();
        // The group that was called last comes first.
        Map<String, List<CallHistory.Over>> overs = new LinkedHashMap<>();
        for (CallHistory.Summary call : calls) {
            Instant since = changed.get(call.group());
            if (since != null) {
                overs.computeIfAbsent(call.group(), any -> new ArrayList<>())
                        .addAll(backend.history().overs(call.id()).stream()
                                .filter(over -> !over.start().isBefore(since))
                                .toList());
            }
        }
        String group = overs.keySet().stream()
                .filter(id -> overs.getOrDefault(id, List.of()).stream().anyMatch(PatchTest::crossed))
                .findFirst()
                .orElse("");
        List<CallHistory.Over> own = overs.getOrDefault(group, List.of());
        CallHistory.Over fromRadio = passed(own, Live.Side.RADIO);
        CallHistory.Summary failed = calls.stream()
                .findFirst()
                .filter(call -> call.outcome() == CallHistory.Outcome.REFUSED
                        ? !call.start().isBefore(changed.getOrDefault(call.group(), lastChange))
                        : overs.getOrDefault(call.group(), List.of()).stream()
                                .anyMatch(over -> over.speech() == Speech.LOST
                                        && !over.start().isBefore(call.start())))
                .orElse(null);
        return new PatchTest(
                group,
                fromRadio,
                passed(own, Live.Side.MCPTT),
                failed,
                backend.live().uncarriedKeyUps().stream()
                        .filter(keyUp -> fromRadio == null && !keyUp.latest().isBefore(lastChange))
                        .limit(KEY_UPS_SHOWN)
                        .toList());
    }

    public boolean works() {
        return failed == null && fromRadio != null && fromMcptt != null;
    }

    /** The latest over from one side that crossed, unless a later one from that side has lost speech. */
    private static CallHistory.@Nullable Over passed(List<CallHistory.Over> overs, Live.Side side) {
        return overs.stream()
                .filter(over -> over.side() == side && (crossed(over) || over.speech() == Speech.LOST))
                .max(Comparator.comparing(CallHistory.Over::start))
                .filter(PatchTest::crossed)
                .orElse(null);
    }

    /** An over among radios alone, or among MCPTT users alone, proves nothing about the patch. */
    private static boolean crossed(CallHistory.Over over) {
        return (over.speech() == Speech.DELIVERED || over.speech() == Speech.INCOMPLETE)
                && over.destinations().stream()
                        .anyMatch(entry -> entry.result() == OverAccount.Result.DELIVERED
                                && (entry.to().kind() == Recipient.Kind.TALKGROUP) == (over.side() == Live.Side.MCPTT));
    }
}
