package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.analog.RoipAdapter;
import org.crosspatch.simulator.analog.UsrpNode;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.Test;

/**
 * A whole gateway carries speech between AMR-WB and each kind of channel, both ways at once, and the JVM counts what its
 * media threads allocate. Starting a burst allocates, and so does a stalled machine, so one clean stretch is waited for.
 */
class SteadyTalkAllocatesNothingTest {
    /** Longer than a P25 superframe, and than the time between the reports to the control loop. */
    private static final int STRETCH_FRAMES = 40;

    private static final int TALK_SECONDS = 30;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** @param unit what its counters count */
    private record Kind(String name, Supplier<FarEnd> farEnd, int talkgroup, String unit) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("p25", DfsiStation::start, CallTest.TALKGROUP.number(), "frames"),
            new Kind("fm", DfsiStation::startAnalog, 0, "frames"),
            new Kind("rtp", () -> RoipAdapter.start(Map.of()), 0, "packets"),
            new Kind("usrp", UsrpNode::start, 0, "packets"));

    /** In a JVM of its own, without the compiler whose escape analysis could hide an allocation. */
    @Test
    void onLegsInTheStagesAndInTheDrivers() {
        Program talk = Program.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dcrosspatch.fork=" + System.getProperty("crosspatch.fork", "0"),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName());

        assertThat(talk.successfulOutput()).contains("Allocated 0 bytes");
    }

    public static void main(String[] arguments) throws IOException {
        try (Site site = new Site()) {
            startTalking(site);
            long[] media = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("media-"))
                    .mapToLong(Thread::getId)
                    .toArray();
            assertThat(media).isNotEmpty();
            long allocated;
            do {
                long before =
                        LongStream.of(THREADS.getThreadAllocatedBytes(media)).sum();
                awaitStretch(site);
                allocated =
                        LongStream.of(THREADS.getThreadAllocatedBytes(media)).sum() - before;
                System.out.println("Allocated " + allocated + " bytes");
            } while (allocated > 0);
        }
    }

    private static void startTalking(Site site) {
        Wav speech = Sounds.unbroken(TALK_SECONDS);
        StringBuilder groups = new StringBuilder("groups:\n");
        List<Runnable> talkers = new ArrayList<>();
        for (Kind kind : KINDS) {
            for (String way : List.of("received", "sent")) {
                String name = kind.name() + "-" + way;
                FarEnd end = kind.farEnd().get();
                boolean dfsi = end instanceof DfsiStation;
                site.channel(name, end, dfsi ? end.channel().with("heartbeat", "60s") : end.channel());
                groups.append("  - {id: 'sip:%s@lmr.example', talkgroups: [{channel: %1$s%s}]}\n"
                        .formatted(name, kind.talkgroup() == 0 ? "" : ", id: " + kind.talkgroup()));
                HostedGroup server = site.mcptt().group("sip:" + name + "@mc.example");
                talkers.add(() -> {
                    server.invite("sip:" + name + "@lmr.example");
                    if (way.equals("sent")) {
                        server.talk(CallTest.ANA, false, speech);
                    } else {
                        TalkgroupId talkgroup = new TalkgroupId(kind.talkgroup());
                        end.talk(talkgroup, CallTest.ENGINE_7, false, speech.samples());
                    }
                });
            }
        }
        site.start(groups.toString());
        talkers.forEach(Runnable::run);
    }

    /** Fails once the talkers have finished. */
    private static void awaitStretch(Site site) {
        long[] before = progress(site);
        Wait.until("speech flows on every path", () -> {
            long[] now = progress(site);
            return IntStream.range(0, now.length).allMatch(i -> now[i] - before[i] >= STRETCH_FRAMES);
        });
    }

    /** The frames that each driver has carried, and those encoded on an average path. */
    private static long[] progress(Site site) {
        LongStream drivers = KINDS.stream()
                .flatMapToLong(kind -> Stream.of("received", "sent")
                        .mapToLong(way -> site.count(kind.unit() + "_" + way, kind.name() + "-" + way)));
        long encoded = site.count("frames_encoded", "media") / (2L * KINDS.size());
        return LongStream.concat(drivers, LongStream.of(encoded)).toArray();
    }
}
