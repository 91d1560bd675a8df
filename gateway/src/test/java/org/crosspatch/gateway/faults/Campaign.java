package org.crosspatch.gateway.faults;

/** One part of the fault campaign, as scripts/check-faults runs it in a network and mount namespace of its own. */
final class Campaign {
    private Campaign() {}

    public static void main(String[] arguments) {
        Report report = new Report();
        String part = arguments[0];
        report.check(part + ": runs to its end", () -> {
            switch (part) {
                case "network" -> BadNetwork.run(report);
                case "equipment" -> DeadPeers.ofEquipment(report);
                case "mcptt" -> DeadPeers.ofMcptt(report);
                case "tcp" -> DeafPeers.run(report);
                case "clock" -> SteppedClock.run(report);
                case "disk" -> FullDisk.run(report);
                default -> throw new IllegalArgumentException("There is no such part.");
            }
            return "";
        });
        System.exit(report.hasFailed() ? 1 : 0);
    }
}
