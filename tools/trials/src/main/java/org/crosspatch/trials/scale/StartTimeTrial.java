package org.crosspatch.trials.scale;

import static org.crosspatch.trials.Checks.say;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.trials.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check-start",
        showDefaultValues = true,
        description = "Times the start of a large gateway, and compares its first call with later ones.")
final class StartTimeTrial extends Trial {
    private static final Duration MAX_START = Duration.ofSeconds(5);
    private static final int MAX_ANSWER_MILLIS = 50;
    private static final int MAX_GRANT_MILLIS = 20;
    private static final int LATER_CALLS = 5;

    /** In milliseconds, as the simulated client sees them: INVITE to 200, and Floor Request to its first packet. */
    private record Times(double answer, double grant) {}

    @Option(names = "--starts", description = "How many starts are timed.")
    private int starts = 3;

    private int lastGroup;

    @Override
    void run(LargeSite site, Checks checks) throws Exception {
        say("An untimed start makes the certificate, and warms the simulated client.");
        try (GatewayUnderTest gateway = new GatewayUnderTest(site, "")) {
            laterCalls(site);
            checks.check(gateway.loggedErrors().isEmpty(), "no error was logged");
        }
        for (int start = 0; start < starts; start++) {
            try (GatewayUnderTest gateway = new GatewayUnderTest(site, "")) {
                Times first = call(site);
                double concealed = gateway.metrics().sum("crosspatch_frames_concealed_total");
                List<Times> later = laterCalls(site);
                checks.check(
                        gateway.startTime().compareTo(MAX_START) <= 0,
                        "ready in %.2f s with %d groups and %d identities (limit %d), %d MiB resident",
                        gateway.startTime().toMillis() / 1e3,
                        LargeSite.GROUPS,
                        LargeSite.IDENTITIES,
                        MAX_START.toSeconds(),
                        gateway.status("VmRSS") >> 10);
                checks.check(
                        first.answer() <= MAX_ANSWER_MILLIS && first.grant() <= MAX_GRANT_MILLIS && concealed == 0,
                        "first call: answered in %.0f ms (limit %d, later %.0f), granted in %.0f ms (limit %d, later %.0f), %.0f frames concealed",
                        first.answer(),
                        MAX_ANSWER_MILLIS,
                        percentile(later.stream().mapToDouble(Times::answer).toArray(), 50),
                        first.grant(),
                        MAX_GRANT_MILLIS,
                        percentile(later.stream().mapToDouble(Times::grant).toArray(), 50),
                        concealed);
            }
        }
    }

    private List<Times> laterCalls(LargeSite site) {
        return Stream.generate(() -> call(site)).limit(LATER_CALLS).toList();
    }

    private Times call(LargeSite site) {
        Client user = site.mcptt().client(LargeSite.user(++lastGroup));
        SoakCaller.expect(200, user.call(LargeSite.group(lastGroup)).status());
        SentOver talk = user.talk(SoakCaller.WORD);
        SoakCaller.expect(SentOver.Outcome.FINISHED, talk.await());
        site.stationOf(lastGroup).awaitOver(Wait.LIMIT);
        user.hangUp();
        return new Times(user.answerTime().toNanos() / 1e6, (talk.startNanos() - talk.askedNanos()) / 1e6);
    }
}
