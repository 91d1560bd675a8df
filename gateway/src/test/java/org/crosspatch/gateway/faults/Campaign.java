package org.crosspatch.gateway.faults;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One part of the fault campaign, as scripts/check-faults runs it in a network and mount namespace of its own. */
final class Campaign {
    private static final Duration BEAT = Duration.ofMillis(10);

    private static volatile long longestStallNanos;

    private Campaign() {}

    public static void main(String[] arguments) {
        Report report = new Report();
        String part = arguments[0];
        new Thread(Campaign::watchForStalls).start();
        report.check(part + ": runs to its end", () -> {
            switch (part) {
                case "network-controlling" -> BadNetwork.inRole(report, Role.CONTROLLING);
                case "network-non-controlling" -> BadNetwork.inRole(report, Role.NON_CONTROLLING);
                case "network-participating" -> BadNetwork.inRole(report, Role.PARTICIPATING);
                case "network-tls" -> BadNetwork.overTls(report);
                case "equipment" -> DeadPeers.ofEquipment(report);
                case "mcptt" -> DeadPeers.ofMcptt(report);
                case "tcp" -> DeafPeers.run(report);
                case "clock" -> SteppedClock.run(report);
                case "disk" -> FullDisk.run(report);
                default -> throw new IllegalArgumentException("There is no such part.");
            }
            return "the machine held it up for " + TimeUnit.NANOSECONDS.toMillis(longestStallNanos) + " ms at most";
        });
        System.exit(report.hasFailed() ? 1 : 0);
    }

    /** All runs in real time, so a busy machine is a fault of its own, which the reader should know of. */
    private static void watchForStalls() {
        for (long longest = 0; ; longestStallNanos = longest) {
            long due = System.nanoTime() + BEAT.toNanos();
            LockSupport.parkNanos(BEAT.toNanos());
            longest = Math.max(longest, System.nanoTime() - due);
        }
    }
}
