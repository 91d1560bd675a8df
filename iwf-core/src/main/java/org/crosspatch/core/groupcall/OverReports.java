package org.crosspatch.core.groupcall;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;

/** Derives the record, the log line and the alarms from the account of each of a group's overs. */
final class OverReports {
    /** One or two overs are lost in any passing fault. */
    private static final int FAILURES_FOR_ALARM = 3;

    private static final int MAX_NAMED = 3;

    private final Environment environment;
    private final GroupId group;

    /** By the subject of the alarm: how many overs in a row have failed. */
    private final Map<String, Integer> failures = new HashMap<>();

    private boolean closed;

    OverReports(Environment environment, GroupId group) {
        this.environment = environment;
        this.group = group;
    }

    void onAccount(Speaker speaker, SpeechMeter meter, OverAccount account) {
        environment.trace().account(meter, account);
        if (!account.faults().isEmpty()) {
            environment.record(GroupEvent.Kind.SPEECH_LOST, account.call(), sentence(account));
        }
        if (closed) {
            return;
        }
        Loss atSource = account.atSource();
        count("from", speaker.recipient(), Optional.ofNullable(atSource).filter(OverReports::isOfTheLink));
        if (atSource == null && !account.length().isZero()) {
            Map<String, List<OverAccount.Entry>> byLink =
                    account.entries().stream().collect(Collectors.groupingBy(entry -> linkOf(entry.to())));
            byLink.values()
                    .forEach(entries -> count(
                            "to",
                            entries.get(0).to(),
                            entries.stream()
                                    .flatMap(entry -> Stream.ofNullable(entry.loss()))
                                    .filter(OverReports::isOfTheLink)
                                    .findFirst()));
        }
    }

    /** Ends the alarms of links that the group no longer has. */
    void keepOnly(Collection<Recipient> recipients) {
        Set<String> subjects = recipients.stream()
                .flatMap(each -> Stream.of(subject("from", each), subject("to", each)))
                .collect(Collectors.toSet());
        List.copyOf(failures.keySet()).stream()
                .filter(subject -> !subjects.contains(subject))
                .forEach(this::clear);
    }

    boolean hasFailures() {
        return !failures.isEmpty();
    }

    void close() {
        closed = true;
        keepOnly(List.of());
    }

    /** A link that is down and a system that is unreachable have one alarm each, which says more. */
    private void count(String direction, Recipient end, Optional<Loss> fault) {
        String subject = subject(direction, end);
        boolean hasOwnAlarm =
                fault.filter(loss -> loss.cause() == Loss.Cause.LINK_DOWN).isPresent()
                        || (end.kind() != Recipient.Kind.TALKGROUP
                                && environment.supervisor().isUnreachable(end.link()));
        if (fault.isEmpty() || hasOwnAlarm) {
            clear(subject);
        } else if (failures.merge(subject, 1, Integer::sum) >= FAILURES_FOR_ALARM) {
            environment
                    .monitor()
                    .raiseAlarm(
                            subject,
                            "Overs keep being lost. " + fault.get().problem(),
                            fault.get().remedy());
        }
    }

    private void clear(String subject) {
        Integer count = failures.remove(subject);
        if (count != null && count >= FAILURES_FOR_ALARM) {
            environment.monitor().clearAlarm(subject);
        }
    }

    private String subject(String direction, Recipient end) {
        return "speech of " + group + " " + direction + " " + linkOf(end);
    }

    private static String linkOf(Recipient end) {
        if (end.link().isEmpty()) {
            return "unknown systems";
        }
        return (end.kind() == Recipient.Kind.TALKGROUP ? "channel " : "system ") + end.link();
    }

    /** Radios that talk over each other lose speech too, but no link is to blame. */
    private static boolean isOfTheLink(Loss loss) {
        return loss.cause().isFault()
                && loss.cause() != Loss.Cause.NO_FLOOR
                && loss.cause() != Loss.Cause.NO_LISTENER
                && loss.cause() != Loss.Cause.STOPPED;
    }

    private static String sentence(OverAccount account) {
        String speech = "Speech of " + Objects.toString(account.talker(), "the talker");
        List<String> affected = account.entries().stream()
                .filter(entry -> entry.loss() != null && entry.loss().cause().isFault())
                .map(entry -> entry.to().toString())
                .toList();
        String whom = String.join(", ", affected.subList(0, Math.min(MAX_NAMED, affected.size())))
                + (affected.size() > MAX_NAMED ? " and " + (affected.size() - MAX_NAMED) + " more" : "");
        boolean nobodyHeard = account.entries().stream().allMatch(entry -> entry.result() == OverAccount.Result.MISSED);
        String what = nobodyHeard
                ? " reached nobody. "
                : affected.isEmpty() ? " was cut short. " : " did not all reach " + whom + ". ";
        return speech
                + what
                + account.faults().stream().limit(MAX_NAMED).map(Loss::toString).collect(Collectors.joining(" "));
    }
}
