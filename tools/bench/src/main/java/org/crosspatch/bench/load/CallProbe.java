package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.SentOver;

/** Calls a group again and again, takes the floor and hangs up, to see how quickly the gateway answers. */
public final class CallProbe {
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(150);

    /**
     * What its calls met.
     *
     * @param turnedAway calls that were told to try again later
     * @param failed calls that were refused in any other way, or were not granted the floor
     */
    public record Result(
            LatencyHistogram.Summary inviteToOk,
            LatencyHistogram.Summary requestToGranted,
            int turnedAway,
            int failed) {}

    private final Client client;
    private final String group;
    private final LatencyHistogram inviteToOk = new LatencyHistogram();
    private final LatencyHistogram requestToGranted = new LatencyHistogram();
    private int turnedAway;
    private int failed;

    public CallProbe(Client client, String group) {
        this.client = client;
        this.group = group;
    }

    /** Whether a response is that of a gateway that is too busy. */
    public static boolean isOverloadRefusal(Response response) {
        return response.status() == 500
                && response.content().find(Part.RetryAfter.class).isPresent();
    }

    public Result callWhile(BooleanSupplier wanted) {
        while (wanted.getAsBoolean()) {
            call();
            Wait.pass(BETWEEN_CALLS);
        }
        return new Result(inviteToOk.summary(), requestToGranted.summary(), turnedAway, failed);
    }

    private void call() {
        Response response = client.call(group);
        if (isOverloadRefusal(response)) {
            turnedAway++;
        } else if (response.isSuccess()) {
            inviteToOk.add(client.answerTime().toNanos());
            askForTheFloor();
            client.hangUp();
        } else {
            failed++;
        }
    }

    private void askForTheFloor() {
        SentOver talk = client.talk(List.of());
        if (talk.await() == SentOver.Outcome.FINISHED) {
            requestToGranted.add(talk.startNanos() - talk.askedNanos());
        } else {
            failed++;
        }
    }
}
