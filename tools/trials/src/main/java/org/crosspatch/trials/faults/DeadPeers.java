package org.crosspatch.trials.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.simulator.Wait;
import org.crosspatch.trials.Checks;

/** Peers are frozen, killed and restarted in the middle of an over: half of them as they talk, and half as they listen. */
final class DeadPeers {
    private static final int OVER_SECONDS = 8;

    /** Longer than it takes to miss any link that has heartbeats. */
    private static final Duration OUTAGE = Duration.ofSeconds(18);

    /** A peer that is made to fail, and the other end of its group. */
    private record Pair(String name, CallSide faulty, CallSide healthy) {
        boolean faultyTalks() {
            return name.endsWith("talks");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private final Checks checks;
    private final Site site;
    private final RemotePeersProcess peerProcess;
    private final UnaffectedGroup unaffected;
    private final List<Pair> pairs = new ArrayList<>();
    private final List<String> groups = new ArrayList<>(List.of(UnaffectedGroup.GROUP));

    private DeadPeers(Checks checks, Site site, RemotePeersProcess peerProcess) {
        this.checks = checks;
        this.site = site.jitterBuffer(MediaConfig.DEFAULT_JITTER_TIME);
        this.peerProcess = peerProcess;
        this.unaffected = UnaffectedGroup.at(site);
    }

    static void ofEquipment(Checks checks) throws IOException, InterruptedException {
        try (Site site = new Site();
                RemotePeersProcess peerProcess = new RemotePeersProcess()) {
            DeadPeers peers = new DeadPeers(checks, site, peerProcess);
            for (LinkKind kind : LinkKind.values()) {
                for (String part : RemotePeers.PARTS) {
                    String name = kind + "-" + part;
                    site.channel(name, peerProcess.ask(name + " channel"));
                    peers.add(name, GatewayRole.CONTROLLING, kind, GatewayRole.CONTROLLING.party(site.mcptt(), name));
                }
            }
            peers.injectFaults("equipment");
        }
    }

    static void ofMcptt(Checks checks) throws IOException, InterruptedException {
        try (Site site = new Site();
                RemotePeersProcess peerProcess =
                        new RemotePeersProcess(String.valueOf(site.sipAddress().getPort()))) {
            DeadPeers peers = new DeadPeers(checks, site, peerProcess);
            Stream.of(peerProcess.ask("system").split("\t", -1)).forEach(site::systemKey);
            for (GatewayRole role : GatewayRole.values()) {
                for (String part : RemotePeers.PARTS) {
                    RadioSide radios = LinkKind.DFSI_STATION.start();
                    site.channel(role + "-" + part, radios.far());
                    peers.add(role + "-" + part, role, LinkKind.DFSI_STATION, radios);
                }
            }
            peers.injectFaults("mcptt");
        }
    }

    private void add(String name, GatewayRole role, LinkKind kind, CallSide healthy) {
        groups.add(role.group(name, kind));
        pairs.add(new Pair(name, peerProcess.end(name), healthy));
    }

    private void injectFaults(String what) throws IOException, InterruptedException {
        site.start("groups: " + groups);
        checkRecovery(what + " at the start");

        startOvers();
        peerProcess.signal("STOP");
        checkOutage(what + " frozen");
        peerProcess.signal("CONT");
        checkRecovery(what + " resumed");

        startOvers();
        peerProcess.close();
        checkOutage(what + " killed");
        peerProcess.start();
        checkRecovery(what + " started again");

        startOvers();
        peerProcess.close();
        peerProcess.start();
        Thread.sleep(TimeUnit.SECONDS.toMillis(OVER_SECONDS));
        checkRecovery(what + " restarted at once");
    }

    private void startOvers() throws InterruptedException {
        for (Pair pair : pairs) {
            (pair.faultyTalks() ? pair.faulty() : pair.healthy()).talk(OVER_SECONDS);
        }
        for (Pair pair : pairs) {
            CallSide listener = pair.faultyTalks() ? pair.healthy() : pair.faulty();
            Wait.until("there is speech in " + pair, CallSide.TIMEOUT, listener::isHearing);
        }
        CallSide.pause();
    }

    private void checkOutage(String what) throws InterruptedException {
        long start = System.nanoTime();
        checks.checkEach(what, pairs.stream().filter(Pair::faultyTalks).toList(), pair -> {
            pair.healthy().awaitQuiet();
            return "the floor is released after " + Checks.since(start);
        });
        checks.check(what + ": other calls go on", unaffected::converse);
        TimeUnit.NANOSECONDS.sleep(start + OUTAGE.toNanos() - System.nanoTime());
    }

    /** Nobody touches the gateway. The healthy side talks first, unaware of the fault. */
    private void checkRecovery(String what) {
        peerProcess.end(pairs.get(0).name()).isKeyed();
        long start = System.nanoTime();
        checks.checkEach(what, pairs, pair -> {
            Wait.until("the link is back", () -> site.gateway().isLinked(pair.name()));
            String linked = Checks.since(start);
            // A talker that was frozen goes on with its over.
            Thread.sleep(2000);
            pair.healthy().awaitQuiet();
            pair.faulty().awaitQuiet();
            CallSide.pause();
            pair.healthy().converseWith(pair.faulty());
            return "linked after " + linked + ", overs pass each way";
        });
        checks.check(what + ": no alarm stands", () -> AlarmWaits.awaitNone(site));
    }
}
