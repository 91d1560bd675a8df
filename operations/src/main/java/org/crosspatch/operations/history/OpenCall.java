package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** A call whose record may still grow, and the part of that record that is not on disk yet. */
final class OpenCall {
    private static final int MAX_STEPS = 3000;
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_UNSAVED_OVERS = 1000;
    private static final int MAX_TALKERS = 200;

    private final long id;
    private final String group;
    private final Live.Party caller;
    private final Live.Side side;
    private final Set<Live.Party> talkers = new LinkedHashSet<>();
    private final List<LadderStep> unsavedSteps = new ArrayList<>();
    private final List<CallHistory.Over> unsavedOvers = new ArrayList<>();
    private Instant start;
    private Instant latest;
    private @Nullable Instant end;
    private @Nullable Refusal refusal;
    private @Nullable CallKind kind;
    private String ending = "";
    private String loss = "";
    private boolean started;
    private boolean emergency;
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

    void start(@Nullable CallKind itsKind, boolean isEmergency) {
        kind = itsKind;
        started = true;
        emergency |= isEmergency;
        changed = true;
    }

    void refuse(Refusal why) {
        refusal = why;
        changed = true;
    }

    void loseSpeech(String sentence) {
        loss = loss.isEmpty() ? sentence : loss;
        changed = true;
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
    }

    boolean isTalking() {
        return oversUnderWay > 0;
    }

    void addTalker(Live.Party talker) {
        changed |= talkers.size() < MAX_TALKERS && talkers.add(talker);
    }

    void endOver(CallHistory.Over over) {
        oversUnderWay--;
        overs++;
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
        String reason = refusal != null ? refusal.explanation() : loss.isEmpty() ? ending : loss;
        Duration length = Duration.between(start, end == null ? latest : end);
        CallHistory.Summary summary = new CallHistory.Summary(
                id,
                start,
                length.isNegative() ? Duration.ZERO : length,
                group,
                caller,
                side,
                outcome(),
                emergency,
                overs,
                reason,
                kind);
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

    private Outcome outcome() {
        if (end == null) {
            return Outcome.IN_PROGRESS;
        }
        return refusal != null ? Outcome.REFUSED : loss.isEmpty() && started ? Outcome.COMPLETED : Outcome.SPEECH_LOST;
    }

    private static CallHistory.Refused asRefused(Refusal refusal) {
        Warning warning = refusal.warning();
        return new CallHistory.Refused(
                refusal.status(),
                warning == null ? "" : warning.code() + " " + warning.text(),
                refusal.clause(),
                refusal.explanation());
    }
}
