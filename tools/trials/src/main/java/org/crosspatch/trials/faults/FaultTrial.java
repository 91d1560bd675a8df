package org.crosspatch.trials.faults;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.crosspatch.trials.Checks;
import org.crosspatch.trials.faults.PortOwners.Side;

/** One part of the fault trial, as scripts/check-faults runs it in a network and mount namespace of its own. */
final class FaultTrial {
    private static final Duration POLL = Duration.ofMillis(10);

    private static volatile long longestStallNanos;

    private FaultTrial() {}

    public static void main(String[] arguments) {
        Checks checks = new Checks();
        String part = arguments[0];
        new Thread(FaultTrial::watchForStalls).start();
        checks.check(part + ": runs to its end", () -> {
            switch (part) {
                case "network-controlling" -> ImpairedNetwork.inRole(checks, GatewayRole.CONTROLLING);
                case "network-non-controlling" -> ImpairedNetwork.inRole(checks, GatewayRole.NON_CONTROLLING);
                case "network-participating" -> ImpairedNetwork.inRole(checks, GatewayRole.PARTICIPATING);
                case "network-tls" -> ImpairedNetwork.overTls(checks);
                case "outages-radio-in" -> Outages.run(checks, Side.RADIO, Side.RADIO);
                case "outages-radio-out" -> Outages.run(checks, Side.RADIO, Side.MCPTT);
                case "outages-mcptt-in" -> Outages.run(checks, Side.MCPTT, Side.MCPTT);
                case "outages-mcptt-out" -> Outages.run(checks, Side.MCPTT, Side.RADIO);
                case "equipment" -> DeadPeers.ofEquipment(checks);
                case "mcptt" -> DeadPeers.ofMcptt(checks);
                case "tcp" -> StalledTcpPeers.run(checks);
                case "clock" -> SteppedClock.run(checks);
                case "disk" -> FullDisk.run(checks);
                default -> throw new IllegalArgumentException("There is no such part.");
            }
            return "longest scheduling stall " + TimeUnit.NANOSECONDS.toMillis(longestStallNanos) + " ms";
        });
        System.exit(checks.exitStatus());
    }

    /** All runs in real time, so a busy machine is a fault of its own, which the reader should know of. */
    private static void watchForStalls() {
        for (long longest = 0; ; longestStallNanos = longest) {
            long due = System.nanoTime() + POLL.toNanos();
            LockSupport.parkNanos(POLL.toNanos());
            longest = Math.max(longest, System.nanoTime() - due);
        }
    }
}
