package org.crosspatch.core.capacity;

import java.time.Duration;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Judges from reports of {@link Load} whether one more call would spoil the others. A call costs nothing until somebody
 * talks, so calls are counted at what they will cost, or a flood would be let in whole before the first report showed it.
 */
public final class Capacity {
    public static final String ALARM = "overload";

    /** Any machine carries this many. If it is slow with fewer, calls are not the cause and refusing them is no cure. */
    static final int ALWAYS_ADMITTED = 20;

    /** The rest is for catching up after a stall, and for signalling and the collector, which share the processors. */
    private static final double MAX_MEDIA_BUSY = 0.7;

    private static final double MAX_MEDIA_OCCUPIED = 0.85;
    private static final double MAX_CONTROL_BUSY = 0.8;
    private static final Duration MAX_MEDIA_DELAY = Duration.ofMillis(20);
    private static final Duration MAX_CONTROL_DELAY = Duration.ofMillis(100);

    /** Once calls are refused, the use must fall to this before they are admitted again. */
    private static final double RESUME_AT = 0.9;

    /** The share of one loop that a talker is taken to need until it is measured: 180 µs for each 20 ms frame. */
    private static final double USUAL_COST = 0.009;

    /** With fewer talkers, what idle channels cost would be put down to them. */
    private static final int TALKERS_TO_LEARN_FROM = 10;

    /** The learnt cost is the mean over about this much speech. */
    private static final double MEMORY_TALKER_SECONDS = 3000;

    /** The alarm stands this long after the last refusal, so that a gateway at its limit raises it once. */
    private static final Duration ALARM_HOLD = Duration.ofSeconds(10);

    private final Monitor monitor;
    private final Counter shed;
    private final Timer alarm;
    private @Nullable Load load;
    private double cost = USUAL_COST;
    private int talkingBefore;
    private boolean refusing;

    public Capacity(Loop loop, Monitor monitor) {
        this.monitor = monitor;
        this.shed = monitor.counter("calls_shed", "control");
        this.alarm = new Timer(loop);
    }

    public void onLoad(Load report, Demand demand) {
        load = report;
        if (Math.min(talkingBefore, demand.talking()) >= TALKERS_TO_LEARN_FROM) {
            double talkers = (talkingBefore + demand.talking()) / 2.0;
            // Processor time alone would make talkers look cheap just when the loops cannot get enough of it.
            double measured = report.media().occupied() * report.mediaLoops() / talkers;
            double weight = talkers * report.period().toMillis() / 1000 / MEMORY_TALKER_SECONDS;
            cost += (measured - cost) * Math.min(1, weight);
        }
        talkingBefore = demand.talking();
        refusing &= use(demand) > RESUME_AT;
    }

    /** How much of the machine is spoken for: new calls are refused from 1. */
    public double use(Demand demand) {
        Load last = load;
        if (last == null) {
            return 0;
        }
        double expected = (demand.active() * cost + demand.fresh() * Math.max(cost, USUAL_COST)) / last.mediaLoops();
        double media = Math.max(
                Math.max(expected, last.media().busy()) / MAX_MEDIA_BUSY,
                last.media().occupied() / MAX_MEDIA_OCCUPIED);
        double delay = Math.max(
                share(last.media().delay(), MAX_MEDIA_DELAY),
                share(last.control().delay(), MAX_CONTROL_DELAY));
        return Math.max(Math.max(media, last.control().busy() / MAX_CONTROL_BUSY), delay);
    }

    /** Decides on one new ordinary call. A refusal is counted, and is an alarm. */
    public boolean admits(Demand demand) {
        double use = use(demand);
        refusing = demand.calls() >= ALWAYS_ADMITTED && (refusing ? use > RESUME_AT : use >= 1);
        if (refusing) {
            shed.increment();
            raiseAlarm();
        }
        return !refusing;
    }

    private void raiseAlarm() {
        monitor.raiseAlarm(
                ALARM,
                "The machine cannot carry more calls, so new ones are refused. Emergencies and calls in progress go on.",
                "If it recurs, stop other programs on this machine, give it more processors, or move groups to another gateway.");
        alarm.start(ALARM_HOLD, () -> monitor.clearAlarm(ALARM));
    }

    private static double share(Duration delay, Duration limit) {
        return (double) delay.toNanos() / limit.toNanos();
    }
}
