package org.crosspatch.web.page;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.history.Speech;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** A call's record in a technician's words. */
public final class CallText {
    private CallText() {}

    /** "None" only if every over is known to have reached every destination whole. */
    public static String speechLost(CallHistory.Detail call) {
        CallHistory.Summary summary = call.summary();
        long concealed = call.overs().stream()
                .filter(over -> over.speech() != Speech.NONE)
                .mapToLong(CallHistory.Over::lostFrames)
                .sum();
        return switch (summary.speech()) {
            case LOST -> "In " + summary.oversLost() + " of " + DisplayText.count(summary.overs(), "over");
            case UNKNOWN -> "Not known";
            case INCOMPLETE -> "Some, by no fault";
            case DELIVERED, NONE ->
                concealed > 0
                        ? DisplayText.count(concealed, "frame")
                        : summary.outcome() == CallHistory.Outcome.IN_PROGRESS ? "None so far" : "None";
        };
    }

    public static String speech(CallHistory.Over over) {
        return switch (over.speech()) {
            case NONE -> "No speech";
            case DELIVERED -> "Delivered";
            case INCOMPLETE -> "Not heard by all";
            case UNKNOWN -> "Not known";
            case LOST -> over.length().isZero() ? "Nothing arrived" : "Speech lost";
        };
    }

    public static String result(OverAccount.Entry entry, CallHistory.Over over) {
        return switch (entry.result()) {
            case DELIVERED -> "Delivered";
            case MISSED -> "Missed";
            case CUT_SHORT ->
                entry.heard().compareTo(over.length()) < 0
                        ? "Cut short, " + DisplayText.length(entry.heard()) + " sent"
                        : "Cut short";
        };
    }

    public static String recipient(Recipient to) {
        return to.kind() == Recipient.Kind.MEMBER
                ? DisplayText.id(to.name())
                : DisplayText.capital(DisplayText.plain(to.toString()));
    }

    /** Whether an over's own loss still needs saying: no destination's row has it, or several would repeat it. */
    public static boolean isSaidOnce(CallHistory.Over over, @Nullable Loss loss) {
        return loss != null
                && loss.equals(over.loss())
                && over.destinations().stream()
                                .filter(entry -> loss.equals(entry.loss()))
                                .count()
                        != 1;
    }

    /** A status is named only if somebody sent it. A radio is sent none. */
    public static String forAdministrator(CallHistory.Refused refusal, Live.Side caller) {
        String own = "SIP " + refusal.status();
        boolean wasSent = caller == Live.Side.MCPTT
                || refusal.answers().stream().anyMatch(answer -> answer.status().startsWith(refusal.status() + " "));
        Stream<String> peers = refusal.answers().stream()
                .filter(answer -> !answer.from().equals(CallHistory.Step.GATEWAY))
                .map(answer -> DisplayText.id(answer.from()) + " answered SIP " + answer.status());
        return Stream.concat(
                        peers,
                        Stream.of(
                                caller == Live.Side.MCPTT ? "the caller was sent " + own : "",
                                wasSent && !refusal.warning().isEmpty() ? "warning " + refusal.warning() : "",
                                refusal.clause().replaceFirst("^(?=\\d)", "clause ")))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    public static String destination(Live.UncarriedKeyUp keyUp) {
        if (keyUp.calledRadio() != null) {
            return "Call to radio " + keyUp.calledRadio() + " on " + keyUp.channel();
        }
        return keyUp.talkgroup() == null
                ? "Channel " + keyUp.channel()
                : "Talkgroup " + keyUp.talkgroup() + " on " + keyUp.channel();
    }
}
