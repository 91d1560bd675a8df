package org.crosspatch.toolkit.audio;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.dsp.Resampler;
import org.crosspatch.media.net.Scheduling;

/**
 * An audio line through a sound card, which it opens, and opens again after any fault, on a thread of its own. That
 * thread plays one frame for each that it records, so the card's clock paces both.
 */
public final class SoundCardLine implements AudioLine {
    private static final Duration REOPEN_AFTER = Duration.ofSeconds(2);
    private static final Duration STALLED_AFTER = Duration.ofSeconds(3);
    private static final Duration DROP_REPORT_INTERVAL = Duration.ofMinutes(1);
    private static final int CARD_FRAME_SAMPLES = FRAME_SAMPLES * SoundCard.SAMPLE_RATE / SAMPLE_RATE;

    /** Frames kept in the card, so that it does not underrun when this thread is late. */
    private static final int FRAMES_IN_CARD = 3;

    /** Silence before each over, which lets the sender be that late without leaving a gap. */
    private static final int CUSHION_FRAMES = 2;

    /** One second, each way. */
    private static final int MAX_WAITING_FRAMES = 50;

    private final ChannelHost host;
    private final Loop loop;
    private final String name;
    private final SoundCard.Opener opener;
    private final Listener listener;
    private final Counter dropped;
    private final Timer draining;
    private final Timer stall;
    private final BlockingQueue<short[]> toPlay = new ArrayBlockingQueue<>(MAX_WAITING_FRAMES);
    private final Semaphore roomOnLoop = new Semaphore(MAX_WAITING_FRAMES);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean droppedLately = new AtomicBoolean();
    private final Timer dropReported;
    private boolean sending;

    private SoundCardLine(ChannelHost host, String name, SoundCard.Opener opener, Listener listener) {
        this.host = host;
        this.loop = host.loop();
        this.name = name;
        this.opener = opener;
        this.listener = listener;
        dropped = host.counter("sound_card_frames_dropped");
        draining = new Timer(loop);
        stall = new Timer(loop);
        dropReported = new Timer(loop);
    }

    /** Starts on the card whose name contains {@code name}. The listener is told {@code up} or {@code down} later. */
    public static AudioLine open(ChannelHost host, String name, Listener listener) {
        return open(host, name, JavaSoundCard::open, listener);
    }

    public static AudioLine open(ChannelHost host, String name, SoundCard.Opener opener, Listener listener) {
        SoundCardLine line = new SoundCardLine(host, name, opener, listener);
        Thread thread = new Thread(Scheduling.withRaisedPriority(line::keepOpen), "sound-" + host.name());
        thread.setDaemon(true);
        thread.start();
        return line;
    }

    @Override
    public void send(short[] frame) {
        for (int n = 0; !sending && n < CUSHION_FRAMES; n++) {
            queue(new short[FRAME_SAMPLES]);
        }
        sending = true;
        queue(frame.clone());
    }

    @Override
    public void flush(Runnable sent) {
        sending = false;
        drain(MAX_WAITING_FRAMES, sent);
    }

    @Override
    public void abort() {
        sending = false;
        draining.stop();
        toPlay.clear();
    }

    @Override
    public void close() {
        abort();
        stall.stop();
        dropReported.stop();
        closed.countDown();
    }

    /** Waits for only so many frames, so that a card that hangs cannot keep a transmitter keyed. */
    private void drain(int framesLeft, Runnable sent) {
        if (toPlay.isEmpty() || framesLeft == 0) {
            draining.start(FRAME_TIME.multipliedBy(FRAMES_IN_CARD + 2L), sent);
        } else {
            draining.start(FRAME_TIME, () -> drain(framesLeft - 1, sent));
        }
    }

    private void queue(short[] frame) {
        if (!toPlay.offer(frame)) {
            drop();
        }
    }

    private void keepOpen() {
        String reported = "";
        do {
            try (SoundCard card = opener.open(name)) {
                reported = "";
                toPlay.clear();
                carry(card);
            } catch (IOException | RuntimeException e) {
                String problem = "The sound card '" + name + "' cannot be used: " + e.getMessage() + ".";
                if (!problem.equals(reported)) {
                    reported = problem;
                    tell(() -> down(problem));
                }
            }
        } while (waitToReopen());
    }

    private void carry(SoundCard card) throws IOException {
        Resampler fromCard = new Resampler(SoundCard.SAMPLE_RATE, SAMPLE_RATE);
        Resampler toCard = new Resampler(SAMPLE_RATE, SoundCard.SAMPLE_RATE);
        short[] silence = new short[FRAME_SAMPLES];
        short[] wide = new short[CARD_FRAME_SAMPLES];
        for (int n = 0; n < FRAMES_IN_CARD; n++) {
            card.write(wide);
        }
        while (isOpen()) {
            card.read(wide);
            short[] heard = new short[FRAME_SAMPLES];
            fromCard.process(wide, wide.length, heard);
            deliver(heard);
            toCard.process(Objects.requireNonNullElse(toPlay.poll(), silence), FRAME_SAMPLES, wide);
            card.write(wide);
        }
    }

    private void deliver(short[] frame) {
        if (!roomOnLoop.tryAcquire()) {
            drop();
            return;
        }
        tell(() -> {
            roomOnLoop.release();
            reportDrops();
            if (!stall.isRunning()) {
                listener.up();
            }
            stall.start(STALLED_AFTER, () -> down("The sound card '" + name + "' has stopped delivering audio."));
            listener.heard(frame);
        });
    }

    private void drop() {
        dropped.increment();
        droppedLately.set(true);
    }

    private void reportDrops() {
        if (!dropReported.isRunning() && droppedLately.getAndSet(false)) {
            dropReported.start(DROP_REPORT_INTERVAL, () -> {});
            host.notice(
                    "Audio to or from the sound card '" + name
                            + "' was dropped, as it waited more than a second. Check the machine's load and the card's USB connection.");
        }
    }

    private void down(String problem) {
        stall.stop();
        listener.down(problem, "Check that it is plugged in, and its name in 'sound-card'.");
    }

    private void tell(Runnable news) {
        if (isOpen()) {
            loop.execute(() -> {
                if (isOpen()) {
                    news.run();
                }
            });
        }
    }

    private boolean isOpen() {
        return closed.getCount() > 0;
    }

    private boolean waitToReopen() {
        try {
            return !closed.await(REOPEN_AFTER.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
