package org.crosspatch.core.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.account.OverAccount;

/** Whenever a listener missed a frame, the over's account says so, and only then. */
public final class AccountLaw {
    private AccountLaw() {}

    /** Call it once all speech has ended. */
    public static void check(Bench bench) {
        Map<String, List<FakeOutlet>> outlets = new HashMap<>();
        bench.media.transmitters.forEach((talkgroup, outlet) -> outlets.put(talkgroup.toString(), List.of(outlet)));
        bench.media.legs.forEach(
                leg -> outlets.computeIfAbsent(leg.protection.peer().uri(), name -> new ArrayList<>())
                        .add(leg));
        for (FakeBurst burst : bench.media.everyBurst) {
            OverAccount account = bench.accounts.get(burst.meter());
            List<String> reached = outlets.keySet().stream()
                    .filter(name -> outlets.get(name).stream()
                            .anyMatch(outlet -> !outlet.framesOf(burst).isEmpty()))
                    .toList();
            if (account == null) {
                assertThat(burst.ssrc()).as("a radio's over has an account").isNotZero();
                assertThat(reached).as("heard with no account").isEmpty();
                continue;
            }
            assertThat(account.entries())
                    .extracting(entry -> entry.to().name())
                    .as("%s", account)
                    .containsAll(reached);
            account.entries()
                    .forEach(entry -> check(
                            account,
                            entry,
                            burst,
                            outlets.getOrDefault(entry.to().name(), List.of())));
        }
    }

    private static void check(OverAccount account, OverAccount.Entry entry, FakeBurst burst, List<FakeOutlet> outlets) {
        boolean whole = outlets.stream().anyMatch(outlet -> outlet.heardAllOf(burst));
        boolean nothing =
                outlets.stream().allMatch(outlet -> outlet.framesOf(burst).isEmpty());
        // The gateway cannot know that a radio which it stopped taking in was about to let go.
        if (whole && entry.loss() != null && entry.loss().equals(account.atSource())) {
            return;
        }
        OverAccount.Result expected = whole
                ? OverAccount.Result.DELIVERED
                : nothing ? OverAccount.Result.MISSED : OverAccount.Result.CUT_SHORT;
        assertThat(entry.result()).as("%s of %s", entry, account).isEqualTo(expected);
        assertThat(entry.loss() == null).isEqualTo(whole);
    }
}
