package org.crosspatch.operations.emergency;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** Turns the core's reports into records, and joins a record to what is learnt later. */
final class EmergencyRecords {
    private EmergencyRecords() {}

    /** The report alone, as a record that begins now. */
    static Emergency of(EmergencyReport report, long id, Instant now, @Nullable String account, Identities identities) {
        Talkgroup radio = report.radio();
        EmergencyReport.Ending end = report.ending();
        List<Emergency.Untold> untold = untold(report);
        int untoldCount = report.untold().size();
        return new Emergency(
                id,
                report.kind(),
                report.group().toString(),
                Live.Party.of(report.user(), radio, identities),
                now,
                radio == null ? null : radio.channel(),
                radio == null || radio.id().equals(TalkgroupId.NONE)
                        ? null
                        : radio.id().number(),
                report.position(),
                report.restored(),
                report.told().stream().limit(Emergency.MAX_LISTED).toList(),
                report.told().size(),
                end == null ? untold : List.of(),
                end == null ? untoldCount : 0,
                end == null
                        ? null
                        : new Emergency.Ending(
                                now,
                                end.by() == null ? null : Live.Party.of(end.by(), identities),
                                end.by() == null ? account : null,
                                end.how(),
                                untold,
                                untoldCount));
    }

    /** A restart makes the core forget where a radio was and who was told, so what the later one lacks is kept. */
    static Emergency joined(Emergency earlier, Emergency later) {
        Set<Recipient> told = new LinkedHashSet<>(earlier.told());
        told.addAll(later.told());
        List<Emergency.Untold> untold = later.untold();
        int untoldCount = later.untoldCount();
        if (!later.stands() && untoldCount == 0) {
            untold = earlier.untold().stream()
                    .filter(each -> !later.told().contains(each.to()))
                    .toList();
            untoldCount = earlier.untoldCount() - earlier.untold().size() + untold.size();
        }
        untold.forEach(each -> told.remove(each.to()));
        Emergency place = later.channel() == null ? earlier : later;
        return new Emergency(
                earlier.id(),
                earlier.kind(),
                earlier.group(),
                earlier.raisedBy(),
                earlier.raisedAt(),
                place.channel(),
                place.talkgroup(),
                later.position() == null ? earlier.position() : later.position(),
                earlier.restored() || later.restored(),
                told.stream().limit(Emergency.MAX_LISTED).toList(),
                Math.max(told.size(), later.toldCount()),
                untold,
                untoldCount,
                ending(earlier.ending(), later.ending()));
    }

    private static Emergency.@Nullable Ending ending(
            Emergency.@Nullable Ending first, Emergency.@Nullable Ending latest) {
        return first == null || latest == null
                ? latest
                : new Emergency.Ending(
                        first.at(), first.by(), first.account(), first.how(), latest.untold(), latest.untoldCount());
    }

    /** Those that can be told come first, so that the limit never hides them all. */
    private static List<Emergency.Untold> untold(EmergencyReport report) {
        return report.untold().stream()
                .map(each -> {
                    Loss why = each.why();
                    return why == null
                            ? new Emergency.Untold(each.to(), null, "", "")
                            : new Emergency.Untold(each.to(), why.cause(), why.problem(), why.remedy());
                })
                .sorted(Comparator.comparing(each -> !each.canBeTold()))
                .limit(Emergency.MAX_LISTED)
                .toList();
    }
}
