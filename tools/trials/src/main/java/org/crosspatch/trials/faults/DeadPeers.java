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

    /** A peer that is struck, and the other end of its group. */
    private record Pair(String name, CallSide victim, CallSide survivor) {
        boolean victimTalks() {
            return name.endsWith("talks");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private final Checks checks;
    private final Site site;
    private final RemotePeersProcess victims;
    private final UnaffectedGroup bystanders;
    private final List<Pair> pairs = new ArrayList<>();
    private final List<String> groups = new ArrayList<>(List.of(UnaffectedGroup.GROUP));

    private DeadPeers(Checks checks, Site site, RemotePeersProcess victims) {
        this.checks = checks;
        this.site = site.jitterBuffer(MediaConfig.DEFAULT_JITTER_TIME);
        this.victims = victims;
        this.bystanders = UnaffectedGroup.at(site);
    }

    static void ofEquipment(Checks checks) throws IOException, InterruptedException {
        try (Site site = new Site();
                RemotePeersProcess victims = new RemotePeersProcess()) {
            DeadPeers peers = new DeadPeers(checks, site, victims);
            for (LinkKind kind : LinkKind.values()) {
                for (String part : RemotePeers.PARTS) {
                    String name = kind + "-" + part;
                    site.channel(name, victims.ask(name + " channel"));
                    peers.add(name, GatewayRole.CONTROLLING, kind, GatewayRole.CONTROLLING.party(site.mcptt(), name));
                }
            }
            peers.strike("equipment");
        }
    }

    static void ofMcptt(Checks checks) throws IOException, InterruptedException {
        try (Site site = new Site();
                RemotePeersProcess victims =
                        new RemotePeersProcess(String.valueOf(site.sipAddress().getPort()))) {
            DeadPeers peers = new DeadPeers(checks, site, victims);
            Stream.of(victims.ask("system").split("\t", -1)).forEach(site::systemKey);
            for (GatewayRole role : GatewayRole.values()) {
                for (String part : RemotePeers.PARTS) {
                    RadioSide radios = LinkKind.DFSI_STATION.start();
                    site.channel(role + "-" + part, radios.far());
                    peers.add(role + "-" + part, role, LinkKind.DFSI_STATION, radios);
                }
            }
            peers.strike("mcptt");
        }
    }

    private void add(String name, GatewayRole role, LinkKind kind, CallSide survivor) {
        groups.add(role.group(name, kind));
        pairs.add(new Pair(name, victims.end(name), survivor));
    }

    private void strike(String what) throws IOException, InterruptedException {
        site.start("groups: " + groups);
        recover(what + " at the start");

        startOvers();
        victims.signal("STOP");
        endure(what + " frozen");
        victims.signal("CONT");
        recover(what + " thawed");

        startOvers();
        victims.close();
        endure(what + " killed");
        victims.start();
        recover(what + " started again");

        startOvers();
        victims.close();
        victims.start();
        Thread.sleep(TimeUnit.SECONDS.toMillis(OVER_SECONDS));
        recover(what + " restarted at once");
    }

    private void startOvers() throws InterruptedException {
        for (Pair pair : pairs) {
            (pair.victimTalks() ? pair.victim() : pair.survivor()).talk(OVER_SECONDS);
        }
        for (Pair pair : pairs) {
            CallSide listener = pair.victimTalks() ? pair.survivor() : pair.victim();
            Wait.until("there is speech in " + pair, CallSide.PATIENCE, listener::isHearing);
        }
        CallSide.pause();
    }

    private void endure(String what) throws InterruptedException {
        long start = System.nanoTime();
        checks.checkEach(what, pairs.stream().filter(Pair::victimTalks).toList(), pair -> {
            pair.survivor().awaitQuiet();
            return "its listener is let go after " + Checks.since(start);
        });
        checks.check(what + ": other calls go on", bystanders::converse);
        TimeUnit.NANOSECONDS.sleep(start + OUTAGE.toNanos() - System.nanoTime());
    }

    /** Nobody touches the gateway. The survivor talks first, as one who does not know what has happened. */
    private void recover(String what) {
        victims.end(pairs.get(0).name()).isKeyed();
        long start = System.nanoTime();
        checks.checkEach(what, pairs, pair -> {
            Wait.until("the link is back", () -> site.gateway().isLinked(pair.name()));
            String linked = Checks.since(start);
            // A talker that was frozen goes on with its over.
            Thread.sleep(2000);
            pair.survivor().awaitQuiet();
            pair.victim().awaitQuiet();
            CallSide.pause();
            pair.survivor().converseWith(pair.victim());
            return "linked after " + linked + ", overs pass each way";
        });
        checks.check(what + ": no alarm stands", () -> AlarmWaits.awaitNone(site));
    }
}
