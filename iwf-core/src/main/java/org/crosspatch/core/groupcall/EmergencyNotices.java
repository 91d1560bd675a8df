package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.EmergencyRecord.Notice;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the records of a group's emergencies and alerts, and works until each member, server and talkgroup has the
 * news. Those who affiliate late or whose link returns are caught up, and while somebody lacks it an alarm stands.
 */
final class EmergencyNotices {
    /** For how long the end of an emergency is told to those who missed it. */
    private static final Duration END_TOLD_FOR = Duration.ofMinutes(10);

    /** A link is known to be down only some time after it has failed. What was sent into it in that time is sent again. */
    private static final Duration LINK_FAILURE_UNNOTICED = Duration.ofSeconds(30);

    private static final Duration REVIEW_PERIOD = Duration.ofMillis(500);
    private static final Duration SAVE_PERIOD = Duration.ofSeconds(1);
    private static final int FEW_UNTOLD = 3;
    private static final int MAX_ENDED = 1000;
    private static final int MAX_NAMED = 3;

    private final GroupSession session;
    private final Environment environment;
    private final GroupId group;
    private final NoticeDelivery delivery;
    private final List<EmergencyRecord> records = new ArrayList<>();
    private final Timer nextReview;
    private final Timer nextSave;
    private Set<SavedState.Untold> saved = Set.of();
    private String alarm = "";
    private boolean closed;

    EmergencyNotices(GroupSession session, Environment environment, Group group) {
        this.session = session;
        this.environment = environment;
        this.group = group.id();
        this.delivery = new NoticeDelivery(session, environment, group, this::reviewSoon);
        this.nextSave = new Timer(environment.loop());
        this.nextReview = new Timer(environment.loop());
    }

    /** Begins a record, or tells everybody again of one that stands. The caller fills in the rest before the next review. */
    EmergencyRecord raise(Kind kind, @Nullable McpttId user, McpttInfo news) {
        // The news of an earlier end must not overtake this.
        List<EmergencyRecord> outdated = records.stream()
                .filter(record ->
                        !record.stands() && (kind == Kind.ALERT ? is(record, kind, user) : record.kind != Kind.ALERT))
                .toList();
        outdated.forEach(record -> {
            record.notices.clear();
            report(record);
        });
        records.removeAll(outdated);
        EmergencyRecord record = find(kind, user).orElseGet(() -> add(new EmergencyRecord(kind, user, news)));
        record.notices.clear();
        record.news = news;
        record.carrier = null;
        reviewSoon();
        return record;
    }

    /** Ends a record; one that never stood here is only passed on. Without news, nobody is told. */
    EmergencyRecord end(Kind kind, @Nullable McpttId user, EmergencyReport.Ending ending, @Nullable McpttInfo news) {
        Optional<EmergencyRecord> standing = find(kind, user);
        // It may end before its first review.
        standing.filter(record -> record.reported == null).ifPresent(this::report);
        EmergencyRecord record = standing.orElseGet(() -> add(new EmergencyRecord(kind, user, McpttInfo.EMPTY)));
        record.notices.clear();
        record.ending = ending;
        record.endedNanos = environment.loop().nanoTime();
        record.news = Objects.requireNonNullElse(news, McpttInfo.EMPTY);
        record.sender = ending.by() != null || kind != Kind.ALERT ? ending.by() : user;
        record.source = null;
        record.carrier = null;
        if (news == null) {
            report(record);
            records.remove(record);
        }
        reviewSoon();
        return record;
    }

    /** Takes up a record from before a restart. Only those who were known to lack the news, and newcomers, are told. */
    EmergencyRecord restore(Kind kind, @Nullable McpttId user, McpttInfo news, List<SavedState.Untold> untold) {
        EmergencyRecord record = raise(kind, user, news);
        record.restored = true;
        Set<String> lacking = untold.stream()
                .filter(each -> each.group().equals(group)
                        && each.kind() == kind
                        && each.user().equals(user))
                .map(SavedState.Untold::recipient)
                .collect(Collectors.toSet());
        delivery.recipients(record).stream()
                .filter(each -> !lacking.contains(each.name()))
                .forEach(each -> {
                    Notice notice = noticeOf(record, each);
                    delivery.onTold(record, each, notice);
                    notice.sinceNanos -= LINK_FAILURE_UNNOTICED.toNanos();
                });
        return record;
    }

    Stream<EmergencyRecord> standing() {
        return records.stream().filter(EmergencyRecord::stands);
    }

    Optional<EmergencyRecord> find(Kind kind, @Nullable McpttId user) {
        return standing().filter(record -> is(record, kind, user)).findFirst();
    }

    List<EmergencyReport> reports() {
        return records.stream()
                .flatMap(record -> Stream.ofNullable(record.reported))
                .toList();
    }

    Stream<SavedState.Untold> untold() {
        return standing()
                .flatMap(record -> Stream.ofNullable(record.user)
                        .flatMap(user -> record.outstanding()
                                .map(entry -> new SavedState.Untold(
                                        group, record.kind, user, entry.getKey().name()))));
    }

    /** A radio has said where it is. An alert that went out without that goes out again. */
    void onPosition(McpttId user) {
        standing().filter(record -> user.equals(record.user)).forEach(record -> {
            if (record.kind == Kind.ALERT && record.location.isEmpty()) {
                record.carrier = null;
                record.notices.keySet().removeIf(each -> each.kind() != Recipient.Kind.TALKGROUP);
            }
            record.location = environment.positions().locationOf(user);
        });
        reviewSoon();
    }

    void onLinkDown(Talkgroup talkgroup) {
        Recipient lost = Recipient.of(talkgroup);
        for (EmergencyRecord record : records) {
            Notice notice = record.notices.get(lost);
            if (notice != null
                    && environment.loop().nanoTime() - notice.sinceNanos < LINK_FAILURE_UNNOTICED.toNanos()) {
                record.notices.remove(lost);
            }
        }
    }

    void skipPauses() {
        records.forEach(record -> record.notices.values().forEach(notice -> notice.backoff.skipPause(false)));
        reviewSoon();
    }

    /** In a task of its own, by when a call that is just starting has invited whom it will. */
    void reviewSoon() {
        if (!records.isEmpty() || !alarm.isEmpty() || !saved.isEmpty()) {
            nextReview.start(Duration.ZERO, this::review);
        }
    }

    void review() {
        if (closed) {
            return;
        }
        // An alert may follow the emergency that carries it, so emergencies go first.
        for (EmergencyRecord record :
                records.stream().sorted(Comparator.comparing(each -> each.kind)).toList()) {
            Set<Recipient> recipients = delivery.recipients(record);
            record.notices.keySet().retainAll(recipients);
            recipients.forEach(recipient -> delivery.review(record, recipient, noticeOf(record, recipient)));
            if (!record.stands() && environment.loop().nanoTime() - record.endedNanos > END_TOLD_FOR.toNanos()) {
                record.outstanding()
                        .forEach(entry -> entry.getValue()
                                .giveUp("It could not be told of the end within " + END_TOLD_FOR.toMinutes()
                                        + " minutes."));
            }
            report(record);
        }
        records.removeIf(
                record -> !record.stands() && record.outstanding().findAny().isEmpty());
        reviewAlarm();
        reviewSaved();
        if (!nextReview.isRunning()
                && records.stream()
                        .anyMatch(record -> record.outstanding().findAny().isPresent())) {
            nextReview.start(REVIEW_PERIOD, this::review);
        }
    }

    /** @param ending absent if the records are to be taken up again after a restart */
    void close(EmergencyReport.@Nullable Ending ending) {
        if (ending != null) {
            standing().toList().forEach(record -> end(record.kind, record.user, ending, null));
        }
        closed = true;
        nextSave.stop();
        nextReview.stop();
        if (!alarm.isEmpty()) {
            environment.monitor().clearAlarm(subject());
        }
    }

    private EmergencyRecord add(EmergencyRecord record) {
        List<EmergencyRecord> ended =
                records.stream().filter(each -> !each.stands()).toList();
        if (ended.size() >= MAX_ENDED) {
            records.remove(ended.get(0));
        }
        records.add(record);
        return record;
    }

    private Notice noticeOf(EmergencyRecord record, Recipient recipient) {
        return record.notices.computeIfAbsent(recipient, added -> new Notice(environment.loop()));
    }

    private void report(EmergencyRecord record) {
        EmergencyReport report = record.report(group);
        if (!report.equals(record.reported) && (record.stands() || record.reported != null)) {
            record.reported = report;
            environment.monitor().emergency(report);
        }
    }

    /** Each save goes through every group. That one of many has been told can wait, as a restart would only tell it twice. */
    private void reviewSaved() {
        Set<SavedState.Untold> untold = untold().collect(Collectors.toSet());
        if (untold.equals(saved)) {
            return;
        }
        if (untold.size() <= FEW_UNTOLD || !saved.containsAll(untold)) {
            nextSave.stop();
            session.save();
        } else if (!nextSave.isRunning()) {
            nextSave.start(SAVE_PERIOD, session::save);
        }
        saved = untold;
    }

    private void reviewAlarm() {
        List<Map.Entry<Recipient, Notice>> lacking = standing()
                .flatMap(EmergencyRecord::outstanding)
                .filter(entry -> entry.getValue().why != null)
                .toList();
        List<String> names = lacking.stream()
                .map(entry -> entry.getKey().toString())
                .distinct()
                .toList();
        Optional<Loss> why = lacking.stream()
                .flatMap(entry -> Stream.ofNullable(entry.getValue().why))
                .max(Comparator.comparing(loss -> loss.cause().isFault()));
        String problem = why.map(loss -> "Not yet told of the emergency or alert: "
                        + String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
                        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "") + ". "
                        + loss.problem())
                .orElse("");
        if (!problem.equals(alarm)) {
            alarm = problem;
            why.ifPresentOrElse(
                    loss -> environment
                            .monitor()
                            .raiseAlarm(
                                    subject(),
                                    loss.cause().isFault() ? Severity.CRITICAL : Severity.MAJOR,
                                    problem,
                                    ("Tell them by other means; the gateway keeps trying. " + loss.remedy()).strip()),
                    () -> environment.monitor().clearAlarm(subject()));
        }
    }

    private String subject() {
        return "emergency in " + group;
    }

    private static boolean is(EmergencyRecord record, Kind kind, @Nullable McpttId user) {
        return record.kind == kind && Objects.equals(record.user, user);
    }
}
