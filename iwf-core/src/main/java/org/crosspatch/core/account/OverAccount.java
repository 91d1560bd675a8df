package org.crosspatch.core.account;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.jspecify.annotations.Nullable;

/**
 * What became of one over. Outcomes, log lines, metrics and alarms are all derived from it.
 *
 * @param talker absent if a server does not say
 * @param length how much speech came
 * @param atSource why some or all of it never came, or was not taken in; then nobody had it whole
 */
public record OverAccount(
        CallId call,
        @Nullable McpttId talker,
        Duration length,
        @Nullable Loss atSource,
        List<Entry> entries) {
    public enum Result {
        DELIVERED,
        CUT_SHORT,
        MISSED
    }

    /**
     * One destination. "Delivered" means sent whole, with no sign of trouble: few links confirm speech.
     *
     * @param heard how much of the over it was sent
     * @param loss absent only if it was delivered
     */
    public record Entry(
            Recipient to,
            Result result,
            Duration heard,
            @Nullable Loss loss) {}

    /** The faults by which speech was lost, each once. Empty if the over went as it would in a sound system. */
    public List<Loss> faults() {
        return Stream.concat(
                        Stream.ofNullable(atSource), entries.stream().flatMap(entry -> Stream.ofNullable(entry.loss())))
                .filter(loss -> loss.cause().isFault())
                .distinct()
                .toList();
    }
}
