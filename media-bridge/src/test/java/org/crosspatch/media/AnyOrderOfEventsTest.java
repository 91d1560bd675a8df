package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.LOST;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.rtp.RtpHeader;

class AnyOrderOfEventsTest {
    private static final int FRAMES = 400;

    /** One burst over a rough network, whose routes change at random until it is played or dropped. */
    private static final class Run {
        final Rig rig = new Rig();
        final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        final ScriptedDriver trunk = rig.channel("trunk", Codec.TETRA);
        final Peer listener = rig.peer(Peer.PCM);
        final Peer talker = rig.peer(Peer.PCM);
        final List<Integer> playedRoutes = new ArrayList<>();
        final Random random;
        List<Outlet> outlets = List.of();
        int routes;
        boolean dropped;

        Run(long seed) {
            random = new Random(seed);
            station.readyMillis = random.nextInt(400);
            int frames = 1 + random.nextInt(FRAMES);
            talker.send(0);
            for (int n = 1; n < frames; n++) {
                int number = n;
                for (int copies = new int[] {0, 1, 1, 1, 1, 1, 1, 1, 1, 2}[random.nextInt(10)]; copies > 0; copies--) {
                    int delay = random.nextInt(20) == 0 ? random.nextInt(400) : random.nextInt(60);
                    rig.network.schedule(Duration.ofMillis(20L * n + delay), () -> deliver(number));
                }
            }
            Burst burst = talker.burst();
            List<String> told = rig.watch(burst);
            for (int changes = random.nextInt(6); changes >= 0; changes--) {
                rig.network.schedule(Duration.ofMillis(random.nextInt(20 * frames + 500)), () -> reroute(burst, told));
            }
            rig.network.schedule(Duration.ofMillis(20L * frames), burst::finish);
            if (random.nextInt(3) == 0) {
                rig.network.schedule(Duration.ofMillis(random.nextInt(20 * frames)), () -> drop(burst));
            }
        }

        void deliver(int number) {
            RtpHeader header = new RtpHeader().set(false, 97, number, 160 * number, talker.ssrc);
            byte[] frame = Frames.pcm(number, number % 100 < 60 ? Frames.LOUD : 0);
            rig.network.deliver(Peer.packet(Peer.PCM, header, 15, frame), talker.speech, talker.leg.speechAddress());
        }

        void reroute(Burst burst, List<String> told) {
            int route = ++routes;
            outlets = Stream.of(rig.outlet(station), rig.outlet(trunk), listener.leg)
                    .filter(outlet -> random.nextInt(3) > 0)
                    .toList();
            burst.route(Rig.listeners(Burst.Start.LIVE, outlets.toArray(Outlet[]::new)), () -> {
                assertThat(route).isEqualTo(routes);
                assertThat(dropped || outlets.isEmpty()).isFalse();
                assertThat(told).endsWith("ended");
                assertThat(station.keyedCount() + trunk.keyedCount()).isZero();
                playedRoutes.add(route);
            });
        }

        void drop(Burst burst) {
            dropped = true;
            burst.drop(outcome -> {});
        }
    }

    @Property(seed = "29380", tries = 200)
    void framesStayInOrderAndEveryRouteEndsAsPromised(@ForAll long seed) {
        Run run = new Run(seed);
        for (int step = 0; step < 2500; step++) {
            run.rig.advance(10);
            boolean mayBeKeyed = !run.dropped && run.outlets.contains(run.rig.outlet(run.station));
            assertThat(run.station.keyedCount() <= (mayBeKeyed ? 1 : 0)).isTrue();
        }
        assertThat(run.listener.numbers()).isSorted().doesNotHaveDuplicates();
        assertThat(run.station.keyings.stream()
                        .flatMap(keying -> keying.numbers().stream())
                        .filter(n -> n != LOST)
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(run.playedRoutes).doesNotHaveDuplicates();
        assertThat(run.playedRoutes.contains(run.routes)).isEqualTo(!run.dropped && !run.outlets.isEmpty());
        assertThat(run.rig.monitor.count("playout_faults")).isZero();
        run.rig.peers.forEach(peer -> peer.leg.close());
        run.rig.advance(0);
        assertThat(run.rig.network.clock.pendingTasks()).isZero();
    }
}
