package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** The accounts of all the outlets that one burst was ever routed to. On the burst's loop. */
final class BurstAccount {
    private static final Burst.Sent NOTHING = new Burst.Sent(Duration.ZERO, null);

    private final TalkContext context;
    private final Map<Outlet, OutletAccount> outlets = new LinkedHashMap<>();

    BurstAccount(TalkContext context) {
        this.context = context;
    }

    /** To be used on the outlet's loop only. */
    OutletAccount of(Outlet outlet) {
        return outlets.computeIfAbsent(outlet, key -> new OutletAccount());
    }

    /** Asks each outlet's loop, behind the frames that are on their way there, and answers on the control loop. */
    void collect(
            long startMillis, long endMillis, int frameMillis, @Nullable Loss atSource, Consumer<Burst.Outcome> then) {
        Map<Outlet, Burst.Sent> results = new LinkedHashMap<>();
        outlets.keySet().forEach(outlet -> results.put(outlet, NOTHING));
        Burst.Outcome outcome = new Burst.Outcome(
                Duration.ofMillis(endMillis - startMillis), atSource, Collections.unmodifiableMap(results));
        Countdown answers = new Countdown(outlets.size() + 1, () -> then.accept(outcome));
        outlets.forEach((outlet, account) -> (outlet instanceof SpeechOutlet own ? own.loop() : context.loop())
                .execute(() -> {
                    Burst.Sent sent = account.result(startMillis, endMillis, frameMillis);
                    context.control().execute(() -> {
                        results.put(outlet, sent);
                        answers.run();
                    });
                }));
        context.control().execute(answers);
    }

    /** On the control loop. */
    private static final class Countdown implements Runnable {
        private final Runnable atZero;
        private int left;

        Countdown(int count, Runnable atZero) {
            this.left = count;
            this.atZero = atZero;
        }

        @Override
        public void run() {
            if (--left == 0) {
                atZero.run();
            }
        }
    }
}
