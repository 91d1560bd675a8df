package org.crosspatch.operations.history;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.jspecify.annotations.Nullable;

/** Cuts the accounts of one call's overs to the size that is stored. What is left out changes no outcome. */
final class StoredAccounts {
    static final int MAX_UNDELIVERED = 40;
    static final int MAX_DELIVERED = 20;
    static final int MAX_IN_CALL = 3000;

    /** What an over still gets when its call has had its share. */
    static final int MAX_IN_LONG_CALL = 2;

    static final int MAX_SENTENCE = 400;

    /** Faults first, and talkgroups and servers before users, as each stands for many listeners. */
    private static final Comparator<OverAccount.Entry> BY_IMPORTANCE = Comparator.comparing((OverAccount.Entry entry) ->
                    entry.loss() == null || !entry.loss().cause().isFault())
            .thenComparing(entry -> entry.to().kind() == Recipient.Kind.MEMBER);

    private int stored;

    List<OverAccount.Entry> destinations(OverAccount account) {
        List<OverAccount.Entry> kept = Stream.concat(
                        pick(account, false).limit(MAX_UNDELIVERED),
                        pick(account, true).limit(MAX_DELIVERED))
                .limit(Math.max(MAX_IN_LONG_CALL, MAX_IN_CALL - stored))
                .map(entry -> new OverAccount.Entry(entry.to(), entry.result(), entry.heard(), cut(entry.loss())))
                .toList();
        stored += kept.size();
        return kept;
    }

    /** The first fault, or else what else stopped the over for everybody. */
    static @Nullable Loss mainLoss(OverAccount account) {
        List<Loss> faults = account.faults();
        return cut(faults.isEmpty() ? account.atSource() : faults.get(0));
    }

    /** Who lost speech by an over's first fault, and why. */
    static String explain(OverAccount account) {
        Loss fault = account.faults().get(0);
        List<OverAccount.Entry> affected = account.entries().stream()
                .filter(entry -> fault.equals(entry.loss()))
                .toList();
        if (fault.equals(account.atSource()) || affected.isEmpty()) {
            return String.valueOf(cut(fault));
        }
        boolean missed = affected.stream().allMatch(entry -> entry.result() == OverAccount.Result.MISSED);
        return (missed ? "Missed by " : "Cut short for ") + affected.get(0).to()
                + (affected.size() > 1 ? " and " + (affected.size() - 1) + " more" : "") + ". " + cut(fault);
    }

    private static Stream<OverAccount.Entry> pick(OverAccount account, boolean delivered) {
        return account.entries().stream()
                .filter(entry -> (entry.result() == OverAccount.Result.DELIVERED) == delivered)
                .sorted(BY_IMPORTANCE);
    }

    private static @Nullable Loss cut(@Nullable Loss loss) {
        return loss == null
                ? null
                : new Loss(
                        loss.cause(),
                        LadderStep.cut(loss.problem(), MAX_SENTENCE),
                        LadderStep.cut(loss.remedy(), MAX_SENTENCE));
    }
}
