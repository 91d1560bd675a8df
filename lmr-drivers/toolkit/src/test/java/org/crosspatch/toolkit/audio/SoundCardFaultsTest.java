package org.crosspatch.toolkit.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.testing.VirtualLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SoundCardFaultsTest implements Loop, AudioLine.Listener {
    private final VirtualLoop clock = new VirtualLoop();
    private final BlockingQueue<Runnable> handedOver = new LinkedBlockingQueue<>();
    private final Semaphore recorded = new Semaphore(0);
    private final List<String> events = new ArrayList<>();

    @Test
    void aCardThatCannotBeOpenedSaysWhy() throws InterruptedException {
        AudioLine line = SoundCardLine.open(host(), "No such card", this);
        handedOver.take().run();
        line.close();
        assertThat(events).singleElement().asString().contains("'No such card' cannot be used", "plugged in");
    }

    @Test
    void aCardThatHangsIsDownUntilItRecordsAgainAndCannotKeepATransmitterKeyed() throws InterruptedException {
        AudioLine line = SoundCardLine.open(host(), "USB", name -> new Card(), this);
        recorded.release();
        handedOver.take().run();
        line.send(new short[AudioLine.FRAME_SAMPLES]);
        line.flush(() -> events.add("sent"));
        clock.advance(Duration.ofSeconds(3));
        recorded.release();
        handedOver.take().run();
        line.close();
        recorded.release();

        assertThat(String.join(", ", events)).matches("up, heard, sent, .*stopped delivering audio.*, up, heard");
    }

    @Override
    public void heard(short[] frame) {
        events.add("heard");
    }

    @Override
    public void up() {
        events.add("up");
    }

    @Override
    public void down(String problem, String remedy) {
        events.add(problem + " " + remedy);
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        return clock.schedule(delay, task);
    }

    @Override
    public void execute(Runnable task) {
        handedOver.add(task);
    }

    /** A host whose loop takes tasks from the card's thread. */
    private ChannelHost host() {
        Map<String, Object> answers = Map.of("loop", this, "name", "test", "counter", (Counter) () -> {});
        return (ChannelHost) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ChannelHost.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
    }

    private final class Card implements SoundCard {
        @Override
        public void read(short[] samples) {
            recorded.acquireUninterruptibly();
        }

        @Override
        public void write(short[] samples) {}

        @Override
        public void close() {}
    }
}
