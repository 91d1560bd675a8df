package org.crosspatch.trials.scale;

import static org.crosspatch.trials.Checks.say;

import java.io.IOException;
import java.time.Duration;
import org.crosspatch.trials.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check-setups",
        showDefaultValues = true,
        description = "Has SIPp set up calls over UDP on a large gateway.")
final class CallRateTrial extends Trial {
    private static final int MAX_RESPONSE_MILLIS = 30;
    private static final int MAX_PAUSE_MILLIS = 20;

    @Option(names = "--rate", description = "Calls a second.")
    private int rate = 200;

    @Option(names = "--seconds", description = "For how long.")
    private int seconds = 60;

    @Option(names = "--warm-up-calls", description = "How many come first, untimed, at a quarter of the rate.")
    private int warmUpCalls = 500;

    @Override
    void run(LargeSite site, Checks checks) throws Exception {
        try (GatewayUnderTest gateway = new GatewayUnderTest(site, "")) {
            warmUp(site, checks);
            Duration cpuBefore = gateway.cpuTime();
            int calls = rate * seconds;
            SippCalls sipp = new SippCalls(site, SippCalls.Transport.UDP, rate, calls);
            for (int second = 1; sipp.isRunning(); second++) {
                Thread.sleep(1000);
                if (second % 10 == 0) {
                    say("%3d s: %d calls done, %d failed", second, sipp.succeeded(), sipp.failed());
                }
            }
            double[] times = sipp.responseTimes();
            double[] pauses = gateway.pauses();
            say(
                    "The gateway spent %.2f ms of processor time on a call, and was at most %d MiB resident.",
                    (double) gateway.cpuTime().minus(cpuBefore).toMillis() / calls, gateway.status("VmHWM") >> 10);
            checks.check(
                    sipp.succeeded() == calls,
                    "%d of %d calls succeeded, with %d retransmissions",
                    sipp.succeeded(),
                    calls,
                    sipp.retransmissions());
            checks.check(
                    sipp.rate() >= 0.98 * rate,
                    "%.1f calls a second, counting the wait for the last to end",
                    sipp.rate());
            checks.check(
                    percentile(times, 99) <= MAX_RESPONSE_MILLIS,
                    "INVITE to 200: %.0f ms for 50 %%, %.0f for 95 %%, %.0f for 99 %% (limit %d), %.0f at most",
                    percentile(times, 50),
                    percentile(times, 95),
                    percentile(times, 99),
                    MAX_RESPONSE_MILLIS,
                    percentile(times, 100));
            checks.check(
                    percentile(pauses, 100) < MAX_PAUSE_MILLIS,
                    "%d pauses of the collector: %.1f ms for 50 %%, %.1f at most (limit %d)",
                    pauses.length,
                    percentile(pauses, 50),
                    percentile(pauses, 100),
                    MAX_PAUSE_MILLIS);
            double alarms = gateway.metrics().sum("crosspatch_alarms_standing");
            checks.check(
                    alarms == 0 && gateway.loggedErrors().isEmpty(),
                    "%.0f alarms stand, %d errors were logged",
                    alarms,
                    gateway.loggedErrors().size());
        }
    }

    private void warmUp(LargeSite site, Checks checks) throws IOException {
        if (warmUpCalls > 0) {
            SippCalls sipp = new SippCalls(site, SippCalls.Transport.UDP, rate / 4.0, warmUpCalls);
            sipp.await();
            checks.check(
                    sipp.succeeded() == warmUpCalls,
                    "%d of %d calls of the warm-up succeeded",
                    sipp.succeeded(),
                    warmUpCalls);
        }
    }
}
