package org.crosspatch.trials.scale;

import static org.crosspatch.trials.Checks.say;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.simulator.Wait;
import org.crosspatch.trials.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "soak",
        showDefaultValues = true,
        description = "Carries many calls of every kind, and checks that the gateway then holds no more than before.")
final class SoakTrial extends Trial {
    private static final int CALLERS = 60;
    private static final int FAILURES_SHOWN = 20;

    /** SIPp makes one call in ten over UDP, and as many over TCP. */
    private static final int SIPP_SHARE = 10;

    /** Lets a caller's BYEs arrive before its next call. */
    private static final long BETWEEN_CALLS_MILLIS = 100;

    private static final List<SoakCaller.Kind> MIX = Stream.of(SoakCaller.Kind.values())
            .flatMap(kind -> Collections.nCopies(kind.share, kind).stream())
            .toList();

    @Option(names = "--minutes", description = "How long the calls are spread over.")
    private double minutes = 30;

    @Option(names = "--calls", description = "How many there are, after the warm-up.")
    private int calls = 100_000;

    @Option(names = "--warm-up-calls", description = "How many come before the first count, at the same rate.")
    private int warmUpCalls = 5000;

    private final BlockingQueue<SoakCaller> idle = new ArrayBlockingQueue<>(CALLERS);
    private final Random random = new Random(1);
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();

    @Override
    void run(LargeSite site, Checks checks) throws Exception {
        IntStream.rangeClosed(1, CALLERS).forEach(number -> idle.add(new SoakCaller(site, number)));
        try (GatewayUnderTest gateway = new GatewayUnderTest(site, "-XX:NativeMemoryTracking=summary")) {
            say("Warming up with %d calls.", warmUpCalls);
            carry(site, gateway, warmUpCalls, checks);
            ResourceUsage before = ResourceUsage.of(gateway);
            say("Soaking with %d calls in %.1f minutes.", calls, minutes);
            carry(site, gateway, calls, checks);
            ResourceUsage.of(gateway).compareWith(before, checks);
            List<String> errors = gateway.loggedErrors();
            errors.stream().limit(FAILURES_SHOWN).forEach(line -> say("%s", line));
            double alarms = gateway.metrics().sum("crosspatch_alarms_standing");
            checks.check(
                    alarms == 0 && errors.isEmpty(), "%.0f alarms stand, %d errors were logged", alarms, errors.size());
        }
    }

    private void carry(LargeSite site, GatewayUnderTest gateway, int count, Checks checks)
            throws IOException, InterruptedException {
        double seconds = minutes * 60 * count / calls;
        int eachSipp = Math.max(1, count / SIPP_SHARE);
        int simulated = count - 2 * eachSipp;
        done.set(0);
        failed.set(0);
        Duration cpuBefore = gateway.cpuTime();
        long begun = System.nanoTime();
        SippCalls udp = new SippCalls(site, SippCalls.Transport.UDP, eachSipp / seconds, eachSipp);
        SippCalls tcp = new SippCalls(site, SippCalls.Transport.TCP_CONNECTION_PER_CALL, eachSipp / seconds, eachSipp);
        ExecutorService threads = Executors.newFixedThreadPool(CALLERS);
        int reportEvery = (int) Math.max(1, simulated * 30 / seconds);
        for (int call = 1; call <= simulated; call++) {
            TimeUnit.NANOSECONDS.sleep(begun + (long) (seconds * 1e9 * call / simulated) - System.nanoTime());
            SoakCaller caller = idle.take();
            SoakCaller.Kind kind = MIX.get(random.nextInt(MIX.size()));
            threads.execute(() -> call(caller, kind));
            if (call % reportEvery == 0) {
                say(
                        "%5.0f s: %d calls done, %d failed, %d MiB resident",
                        (System.nanoTime() - begun) / 1e9,
                        done.get() + udp.succeeded() + tcp.succeeded(),
                        failed.get() + udp.failed() + tcp.failed(),
                        gateway.status("VmRSS") >> 10);
            }
        }
        threads.shutdown();
        while (!threads.isTerminated() || udp.isRunning() || tcp.isRunning()) {
            Thread.sleep(200);
        }
        double took = (System.nanoTime() - begun) / 1e9;
        long succeeded = done.get() + udp.succeeded() + tcp.succeeded();
        checks.check(
                succeeded == count,
                "%d of %d calls went as they should, in %.0f s and with %.2f of a processor for the gateway",
                succeeded,
                count,
                took,
                gateway.cpuTime().minus(cpuBefore).toMillis() / 1e3 / took);
        say("Waiting for the last transactions to end.");
    }

    private void call(SoakCaller caller, SoakCaller.Kind kind) {
        try {
            caller.call(kind);
            done.incrementAndGet();
        } catch (RuntimeException e) {
            if (failed.incrementAndGet() <= FAILURES_SHOWN) {
                say("%s %s at %s: %s", Instant.now(), kind, caller, e);
            }
        }
        Wait.pass(Duration.ofMillis(BETWEEN_CALLS_MILLIS));
        idle.add(caller);
    }
}
