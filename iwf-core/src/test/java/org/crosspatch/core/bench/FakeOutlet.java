package org.crosspatch.core.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Outlet;

/** An outlet that notes every frame that it is played, and how often it was keyed for them. */
public class FakeOutlet implements Outlet {
    /** One frame of one burst. */
    public record Heard(FakeBurst burst, int frame) {}

    public final List<Heard> heard = new ArrayList<>();
    public final List<Talker> talkers = new ArrayList<>();
    /** Bursts that are routed here and not played out; the first is being played. */
    final List<FakeBurst> queue = new ArrayList<>();

    public int keyUps;
    public int lastSsrc;
    /** For how many frames it has been keyed with nothing to send. */
    public int idleFrames;

    FakeBurst keyedFor;
    boolean closed;

    public boolean isKeyed() {
        return keyedFor != null;
    }

    public List<Integer> framesOf(FakeBurst burst) {
        return heard.stream()
                .filter(frame -> frame.burst() == burst)
                .map(Heard::frame)
                .toList();
    }

    /** Whether it was played every frame of the burst, once and in order. */
    public boolean heardAllOf(FakeBurst burst) {
        return burst.frames() > 0
                && framesOf(burst)
                        .equals(IntStream.range(0, burst.frames()).boxed().toList());
    }

    public Talker lastTalker() {
        return talkers.get(talkers.size() - 1);
    }

    void stop(FakeBurst burst) {
        queue.remove(burst);
        if (keyedFor == burst) {
            keyedFor = null;
        }
    }
}
