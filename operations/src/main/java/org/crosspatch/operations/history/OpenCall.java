package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** A call whose record may still grow, and the part of that record that is not on disk yet. */
final class OpenCall {
    private static final int MAX_STEPS = 3000;
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_UNSAVED_OVERS = 1000;
    private static final int MAX_TALKERS = 200;

    private static final String UNACCOUNTED =
            "It is not known whether an over was delivered: the gateway was stopped, or too busy to record it. Read the log from that time.";

    private final long id;
    private final String group;
    private final Live.Party caller;
    private final Live.Side side;
    private final Set<Live.Party> talkers = new LinkedHashSet<>();
    private final List<LadderStep> unsavedSteps = new ArrayList<>();
    private final List<CallHistory.Over> unsavedOvers = new ArrayList<>();
    private final StoredAccounts accounts = new StoredAccounts();
    private final Set<EmergencyReport.Kind> urgencies = EnumSet.noneOf(EmergencyReport.Kind.class);
    private Instant start;
    private Instant latest;
    private @Nullable Instant end;
    private @Nullable Refusal refusal;
    private @Nullable CallKind kind;
    private String ending = "";
    private String loss = "";
    private boolean started;
    private Speech speech = Speech.NONE;
    private int oversLost;
    private boolean truncated;
    private boolean changed = true;
    private int steps;
    private int bytes;
    private int overs;
    private int oversUnderWay;

    OpenCall(long id, Instant start, String group, Live.Party caller, Live.Side side) {
        this.id = id;
        this.start = start;
        this.group = group;
        this.caller = caller;
        this.side = side;
        latest = start;
        talkers.add(caller);
    }

    /** A radio's key-up opens the record, and may get no call. */
    boolean hasStarted() {
        return started;
    }

    void start(@Nullable CallKind itsKind, Urgency urgency) {
        kind = itsKind;
        started = true;
        changed = true;
        if (urgency != Urgency.NORMAL) {
            mark(urgency == Urgency.EMERGENCY ? EmergencyReport.Kind.EMERGENCY : EmergencyReport.Kind.IMMINENT_PERIL);
        }
    }

    void mark(EmergencyReport.Kind urgency) {
        changed |= urgencies.add(urgency);
    }

    void refuse(Refusal why) {
        refusal = why;
        changed = true;
    }

    /** The sentence about a refusal starts with its SIP status, which a radio is never sent. */
    GroupEvent withoutUnsentStatus(GroupEvent event) {
        return side == Live.Side.RADIO && refusal != null && refusal.equals(event.refusal())
                ? new GroupEvent(event.kind(), event.group(), event.call(), refusal.explanation(), refusal)
                : event;
    }

    void end(Instant at, String sentence) {
        if (end == null) {
            end = at;
            ending = sentence;
            changed = true;
        }
    }

    boolean hasEnded() {
        return end != null;
    }

    boolean endedBefore(Instant moment) {
        return end != null && end.isBefore(moment);
    }

    void add(LadderStep entry) {
        Instant at = entry.step().at();
        start = at.isBefore(start) ? at : start;
        latest = at.isAfter(latest) ? at : latest;
        changed = true;
        if (steps < MAX_STEPS && bytes < MAX_BYTES) {
            steps++;
            bytes += entry.bytes();
            unsavedSteps.add(entry);
        } else {
            truncated = true;
        }
    }

    void beginOver() {
        oversUnderWay++;
        changed = true;
    }

    boolean isTalking() {
        return oversUnderWay > 0;
    }

    void addTalker(Live.Party talker) {
        changed |= talkers.size() < MAX_TALKERS && talkers.add(talker);
    }

    /** @param account absent if it never came */
    void endOver(
            Instant began,
            Live.Party talker,
            Live.Side talkersSide,
            SpeechMeter.Figures figures,
            @Nullable OverAccount account) {
        List<OverAccount.Entry> destinations = account == null ? List.of() : accounts.destinations(account);
        CallHistory.Over over = new CallHistory.Over(
                began,
                account == null ? figures.length() : account.length(),
                talker,
                talkersSide,
                figures.accessTime(),
                figures.delay(),
                figures.frames(),
                figures.lostFrames(),
                ++overs,
                account == null ? Speech.UNKNOWN : Speech.of(account),
                account == null ? null : StoredAccounts.mainLoss(account),
                destinations,
                account == null ? 0 : account.entries().size() - destinations.size());
        speech = speech.orWorse(over.speech());
        if (account != null && over.speech() == Speech.LOST) {
            oversLost++;
            loss = loss.isEmpty() ? StoredAccounts.explain(account) : loss;
        }
        oversUnderWay--;
        changed = true;
        if (unsavedOvers.size() < MAX_UNSAVED_OVERS) {
            unsavedOvers.add(over);
        } else {
            truncated = true;
        }
    }

    boolean hasChanged() {
        return changed;
    }

    int unsavedBytes() {
        return unsavedSteps.stream().mapToInt(LadderStep::bytes).sum();
    }

    CallUpdate unsaved() {

        Duration length = Duration.between(start, end == null ? latest : end);
        CallHistory.Summary summary = new CallHistory.Summary(
                id,
                start,
                length.isNegative() ? Duration.ZERO : length,
                group,
                caller,
                side,
                outcome(),
                urgencies.contains(EmergencyReport.Kind.EMERGENCY),
                overs,
                reason(),
                kind,
                urgencies.contains(EmergencyReport.Kind.IMMINENT_PERIL),
                urgencies.contains(EmergencyReport.Kind.ALERT),
                speech,
                oversLost);
        return new CallUpdate(
                summary,
                refusal == null ? null : asRefused(refusal),
                List.copyOf(talkers),
                truncated,
                List.copyOf(unsavedSteps),
                List.copyOf(unsavedOvers));
    }

    void markSaved() {
        changed = false;
        unsavedSteps.clear();
        unsavedOvers.clear();
    }

    /** Keeps memory from filling up while the disk cannot be written. */
    void dropUnsavedSteps() {
        truncated |= !unsavedSteps.isEmpty();
        unsavedSteps.clear();
    }

    /** A call is not called completed while the account of one of its overs is still to come. */
    private Outcome outcome() {
        if (end != null && refusal != null) {
            return Outcome.REFUSED;
        }
        if (end == null || (isTalking() && speech != Speech.LOST)) {
            return Outcome.IN_PROGRESS;
        }
        return switch (speech) {
            case LOST -> Outcome.SPEECH_LOST;
            case UNKNOWN -> Outcome.INTERRUPTED;
            case NONE, DELIVERED, INCOMPLETE -> started ? Outcome.COMPLETED : Outcome.REFUSED;
        };
    }

    private String reason() {
        if (refusal != null) {
            return refusal.explanation();
        }
        return switch (speech) {
            case LOST -> loss;
            case UNKNOWN -> UNACCOUNTED;
            case NONE, DELIVERED, INCOMPLETE -> isTalking() ? "" : ending;
        };
    }

    private static CallHistory.Refused asRefused(Refusal refusal) {
        Warning warning = refusal.warning();
        return new CallHistory.Refused(
                refusal.status(),
                warning == null ? "" : warning.code() + " " + warning.text(),
                refusal.clause(),
                refusal.explanation(),
                List.of());
    }
}
