package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;

class AccountMatchesWhatWasHeardTest {
    /** One over, with passing faults and changes of route at random, and the frames that really got through. */
    private static final class Run {
        final Rig rig = new Rig();
        final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        final ScriptedDriver trunk = rig.channel("trunk", Codec.TETRA);
        final Peer peer = rig.peer(Peer.PCM);
        final List<Outlet> all = List.of(rig.outlet(station), rig.outlet(trunk), peer.leg);
        final Rig.Radio radio = rig.radio(Codec.PCM);
        final Set<Integer> heardByRadios = new HashSet<>();
        final Random random;
        final int frames;
        final boolean reroutes;
        int seen;
        ScriptedDriver.Keying keying;
        boolean impaired;
        boolean trunkFailed;

        Run(long seed) {
            random = new Random(seed);
            frames = 20 + random.nextInt(200);
            reroutes = random.nextBoolean();
            station.readyMillis = random.nextInt(400);
            trunk.readyMillis = random.nextInt(400);
            int faultsIn1000 = random.nextInt(40);
            rig.route(radio.burst(), all.toArray(Outlet[]::new));
            for (int n = 0; n < frames; n++) {
                radio.talk(n, n + 1);
                listen();
                if (random.nextInt(1000) < faultsIn1000) {
                    change();
                    listen();
                }
            }
            radio.release();
            listen();
        }

        void listen() {
            if (!station.keyings.isEmpty() && keying != station.last()) {
                keying = station.last();
                seen = 0;
                impaired = false;
            }
            for (; keying != null && seen < keying.frames.size(); seen++) {
                if (!impaired) {
                    heardByRadios.add(Frames.numberOf(keying.frames.get(seen)));
                }
            }
        }

        void change() {
            switch (random.nextInt(reroutes ? 12 : 7)) {
                case 0 -> peer.connect(1 + random.nextInt(5), random.nextBoolean());
                case 1 -> {
                    if (!rig.network.unroutable.remove(peer.speech)) {
                        rig.network.unroutable.add(peer.speech);
                    }
                }
                case 2, 3 -> toggleImpairment();
                case 4 -> {
                    station.host.linkDown("Silent.", "Look.");
                    station.host.linkUp();
                }
                case 5 -> keying.listener.failed("it is busy.");
                case 6 -> {
                    trunkFailed = true;
                    trunk.last().listener.failed("it is busy.");
                }
                default ->
                    rig.route(
                            radio.burst(),
                            Talker.UNKNOWN,
                            Rig.listeners(
                                    random.nextInt(4) == 0 ? Burst.Start.FIRST_FRAME : Burst.Start.LIVE,
                                    all.stream()
                                            .filter(outlet -> random.nextBoolean())
                                            .toArray(Outlet[]::new)));
            }
            rig.advance(0);
        }

        void toggleImpairment() {
            impaired = !impaired;
            if (impaired) {
                keying.listener.impaired("No acknowledgement.", "Look.");
            } else {
                keying.listener.restored();
            }
        }
    }

    @Property(seed = "29379", tries = 150)
    void anOutletMissedAFrameIfAndOnlyIfTheOutcomeSaysSo(@ForAll long seed) {
        Run run = new Run(seed);
        Burst.Outcome outcome = run.rig.drop(run.radio.burst());

        assertThat(outcome.length()).hasMillis(20L * run.frames);
        assertThat(outcome.atSource()).isNull();
        assertThat(outcome.sent()).containsOnlyKeys(run.all);
        assertThat(outcome.sent().get(run.all.get(0)).heard()).hasMillis(20L * run.heardByRadios.size());
        assertThat(outcome.sent().get(run.peer.leg).heard())
                .hasMillis(20L * Set.copyOf(run.peer.numbers()).size());
        if (!run.reroutes) {
            assertThat(outcome.sent().get(run.all.get(1)).heard())
                    .hasMillis(run.trunkFailed ? 30L * run.trunk.last().frames.size() : 20L * run.frames);
        }
        for (Burst.Sent sent : outcome.sent().values()) {
            boolean missed = !sent.heard().equals(outcome.length());
            // Only the core knows why an outlet was off the route.
            assertThat(sent.loss() != null).isIn(missed, missed && !run.reroutes);
        }
    }
}
