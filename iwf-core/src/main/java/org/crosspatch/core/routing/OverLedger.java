package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** Collects who should hear one over and why some do not. With the talk path's figures, that makes its account. */
final class OverLedger {
    private static final Loss TOO_LATE = new Loss(
            Loss.Cause.HELD_TOO_LONG,
            "Speech waited longer than the hold time, so its first words are gone.",
            "If it recurs, raise gateway.hold-time.");
    private static final Loss UNHEARD =
            new Loss(Loss.Cause.NO_LISTENER, "Nobody was there to hear it.", "Check the group's links and members.");

    private final CallId call;
    private final Map<Recipient, Set<Outlet>> outlets = new LinkedHashMap<>();
    private final Map<Recipient, Loss> absences = new HashMap<>();
    private @Nullable McpttId talker;
    private @Nullable Loss ofTalker;
    private @Nullable Loss atSource;

    OverLedger(CallId call) {
        this.call = call;
    }

    void name(@Nullable McpttId user) {
        talker = user;
    }

    void expect(Recipient recipient) {
        outlets.computeIfAbsent(recipient, added -> new HashSet<>());
    }

    void onRouted(Listener listener, boolean late) {
        if (outlets.computeIfAbsent(listener.recipient(), added -> new HashSet<>())
                        .add(listener.outlet())
                && late) {
            onAbsent(listener.recipient(), listener.whyLate());
        }
    }

    /** A recipient is not listening. Of several reasons, the first fault counts. */
    void onAbsent(Recipient recipient, Loss why) {
        expect(recipient);
        absences.merge(recipient, why, OverLedger::firstFault);
    }

    /** The talker was kept from being heard, by everybody alike. */
    void onTalkerHeld(Loss why) {
        ofTalker = ofTalker == null ? why : firstFault(ofTalker, why);
    }

    /** The talker went on, and the gateway took in no more of it. */
    void onSourceLost(Loss why) {
        atSource = why;
    }

    Optional<Loss> whyTalkerHeld() {
        return Optional.ofNullable(ofTalker);
    }

    OverAccount settle(Burst.Outcome outcome) {
        Loss source = atSource != null ? atSource : outcome.atSource();
        boolean nothingSaid = outcome.length().isZero() && source == null;
        List<OverAccount.Entry> entries = nothingSaid
                ? List.of()
                : outlets.keySet().stream()
                        .map(recipient -> entry(recipient, outcome, source))
                        .toList();
        OverAccount account = new OverAccount(call, talker, outcome.length(), source, entries);
        boolean unheard = !outcome.length().isZero()
                && entries.stream()
                        .allMatch(entry -> entry.result() == OverAccount.Result.MISSED && !isFloorControl(entry.loss()))
                && !isFloorControl(ofTalker)
                && account.faults().isEmpty();
        return unheard
                ? new OverAccount(
                        call, talker, outcome.length(), Objects.requireNonNullElse(ofTalker, UNHEARD), entries)
                : account;
    }

    private OverAccount.Entry entry(Recipient recipient, Burst.Outcome outcome, @Nullable Loss source) {
        List<Burst.Sent> sent = outlets.getOrDefault(recipient, Set.of()).stream()
                .flatMap(outlet -> Stream.ofNullable(outcome.sent().get(outlet)))
                .toList();
        Duration heard = heard(sent, outcome.length());
        if (heard.equals(outcome.length()) && source == null) {
            return new OverAccount.Entry(recipient, OverAccount.Result.DELIVERED, heard, null);
        }
        Loss why = source != null && heard.equals(outcome.length()) ? source : why(recipient, sent);
        return new OverAccount.Entry(
                recipient, heard.isZero() ? OverAccount.Result.MISSED : OverAccount.Result.CUT_SHORT, heard, why);
    }

    /** A party that was called again may have been replayed what its first leg had, so two legs never add up to the whole. */
    private static Duration heard(List<Burst.Sent> sent, Duration length) {
        Duration most = sent.stream()
                .map(Burst.Sent::heard)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        return most.compareTo(length) < 0 ? most : length;
    }

    private Loss why(Recipient recipient, List<Burst.Sent> sent) {
        if (ofTalker != null && isFloorControl(ofTalker) && sent.isEmpty()) {
            return ofTalker;
        }
        return Stream.concat(sent.stream().map(Burst.Sent::loss), Stream.of(absences.get(recipient), ofTalker))
                .filter(Objects::nonNull)
                .reduce(OverLedger::firstFault)
                .orElse(TOO_LATE);
    }

    private static boolean isFloorControl(@Nullable Loss loss) {
        return loss != null && loss.cause() == Loss.Cause.FLOOR_CONTROL;
    }

    private static Loss firstFault(Loss first, Loss second) {
        return first.cause().isFault() || !second.cause().isFault() ? first : second;
    }
}
