package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.talk.CodecFrame.Kind;

/**
 * The newest frames of a burst, by position. It is the jitter buffer and the hold buffer in one.
 *
 * <p>When a listener needs a frame that has not come, a <em>placeholder</em> is added at the end. If the frame was lost,
 * the placeholder has taken its place. If it was only late, it is put after the placeholder, and so is still heard.
 */
public final class JitterBuffer {
    /** However short the hold time, there is room for this much beyond the jitter time. */
    private static final Duration MIN_HEADROOM = Duration.ofSeconds(1);

    /** How far back the pattern of arrivals is judged: longer than the longest usual packet. */
    private static final int ARRIVAL_WINDOW_MILLIS = 260;

    /** Each packet that is late adds a step to the jitter time, up to the most. */
    private static final int JITTER_STEP_MILLIS = 20;

    private static final int MAX_ADDED_JITTER_MILLIS = 60;

    /** What an over without such a packet takes off again. */
    private static final int JITTER_DECAY_MILLIS = 5;

    private enum State {
        OPEN,
        /** The talker has stopped, but a packet may still be on its way. */
        FINISHING,
        ENDED
    }

    private final Codec codec;
    private final TalkContext context;
    private final LongConsumer onSpeechDropped;
    private final CodecFrame[] frames;
    private final long[] arrivalNanos;
    private final BurstMeter meter;
    private final SourceAccount source;
    private State state = State.OPEN;
    private long first;
    private long oldest;
    private long end;
    private long soundEnd;
    private int placeholders;
    private int addedJitterMillis;
    private boolean hadLatePacket;
    private int packetFrames = 1;
    private boolean taken;
    private boolean whole = true;

    JitterBuffer(Codec codec, TalkContext context, LongConsumer onSpeechDropped) {
        this.codec = codec;
        this.context = context;
        this.onSpeechDropped = onSpeechDropped;
        meter = new BurstMeter(context.loop(), codec);
        source = new SourceAccount(codec.frameMillis());
        long millis = Math.max(
                context.holdTime().toMillis(),
                context.jitterTime().plus(MIN_HEADROOM).toMillis());
        frames = new CodecFrame[(int) (millis / codec.frameMillis())];
        Arrays.setAll(frames, i -> new CodecFrame(codec));
        arrivalNanos = new long[frames.length];
    }

    Codec codec() {
        return codec;
    }

    /** One past the newest position. */
    long end() {
        return end;
    }

    public void append(CodecFrame frame) {
        keepPlaceholders();
        grow();
        write(end - 1, frame);
        if (frame.kind() == Kind.LOST) {
            source.lost(1);
        } else {
            source.arrived();
        }
    }

    /** Adds a frame that is known to be lost, unless a placeholder has already been played for it. */
    public void appendLost() {
        source.lost(1);
        countConcealed();
        if (placeholders > 0) {
            placeholders--;
        } else {
            grow().setGap(Kind.LOST);
        }
    }

    /** Moves the end up to a position, across frames that are {@link Kind#SILENCE} or {@link Kind#AWAITED}. */
    void skipTo(long position, Kind gap) {
        keepPlaceholders();
        while (end < position) {
            grow().setGap(gap);
        }
    }

    /** Puts in a frame that was overtaken, even by the burst's first. Returns false if it is too late for that. */
    boolean fill(long position, CodecFrame frame) {
        boolean mayBeginEarlier = !taken && whole && end - position <= frames.length;
        while (position < oldest && mayBeginEarlier) {
            oldest--;
            first = oldest;
            source.lost(1);
            source.arrived();
            at(oldest).setGap(Kind.AWAITED);
            arrivalNanos[index(oldest)] = context.loop().nanoTime();
        }
        if (position < oldest || position >= end || at(position).kind() != Kind.AWAITED) {
            return false;
        }
        write(position, frame);
        source.recovered();
        return true;
    }

    /** A packet came after its place was played, so the rest wait longer. */
    void allowMoreJitter() {
        hadLatePacket = true;
        addedJitterMillis = Math.min(addedJitterMillis + JITTER_STEP_MILLIS, MAX_ADDED_JITTER_MILLIS);
    }

    /** Begins with what the last burst over the same link has shown. */
    public void expectJitterOf(JitterBuffer last) {
        addedJitterMillis = Math.max(0, last.addedJitterMillis - (last.hadLatePacket ? 0 : JITTER_DECAY_MILLIS));
    }

    int jitterMillis() {
        return (int) context.jitterTime().toMillis() + addedJitterMillis;
    }

    /** Says how many frames come at a time, as the jitter time must be counted from the first of them. */
    void expectPacketsOf(int frameCount) {
        packetFrames = frameCount;
    }

    /** The frame to play at a position from {@link #oldest} to {@link #end}. It is waited for no longer. */
    CodecFrame take(long position) {
        taken = true;
        if (position == end) {
            Kind gap = gapAfter(end - 1);
            grow().setGap(gap);
            placeholders = Math.min(placeholders + 1, frames.length);
        }
        CodecFrame frame = at(position);
        if (frame.kind() == Kind.AWAITED) {
            frame.setGap(gapAfter(position - 1));
            if (frame.kind() == Kind.LOST) {
                countConcealed();
            }
        }
        return frame;
    }

    /**
     * Whether every recent frame will have waited so long when it is played, if the speech at {@code millis} is played
     * now. Delay beyond what they need to wait can go without starving the listener.
     */
    boolean hasSlack(long millis, long wantedMillis) {
        boolean anyCame = false;
        int window = Math.max(packetFrames, ARRIVAL_WINDOW_MILLIS / codec.frameMillis());
        for (long position = end - 1; position >= Math.max(oldest, end - window); position--) {
            if (at(position).kind().hasBytes()) {
                if (millisAt(position) - millis + waitedMillis(position) < wantedMillis) {
                    return false;
                }
                anyCame = true;
            }
        }
        return anyCame || millisAt(end) - millis >= wantedMillis;
    }

    /** The time since a frame came, or was first missed. */
    long waitedMillis(long position) {
        return TimeUnit.NANOSECONDS.toMillis(context.loop().nanoTime() - arrivalNanos[index(position)]);
    }

    Kind kindAt(long position) {
        return at(position).kind();
    }

    BurstMeter meter() {
        return meter;
    }

    public SourceAccount source() {
        return source;
    }

    /** Where the burst begins: before 0, if the first packet to come had overtaken others. */
    long startMillis() {
        return millisAt(first);
    }

    long oldest() {
        return oldest;
    }

    /** Whether the oldest frame is still the burst's first. */
    boolean isWhole() {
        return whole;
    }

    /** Where the last frame with bytes ends, in milliseconds of the burst. */
    long soundEndMillis() {
        return millisAt(soundEnd);
    }

    int packetMillis() {
        return packetFrames * codec.frameMillis();
    }

    int capacity() {
        return frames.length;
    }

    long millisAt(long position) {
        return position * codec.frameMillis();
    }

    long positionAt(long millis) {
        return Math.floorDiv(millis, codec.frameMillis());
    }

    void markFinishing() {
        state = State.FINISHING;
    }

    void markEnded() {
        state = State.ENDED;
    }

    boolean isFinishing() {
        return state == State.FINISHING;
    }

    boolean isEnded() {
        return state == State.ENDED;
    }

    /** More has come, so the placeholders were inside the burst and not after its end. */
    private void keepPlaceholders() {
        for (; placeholders > 0; placeholders--) {
            if (at(end - placeholders).kind() == Kind.LOST) {
                countConcealed();
            }
        }
    }

    private void countConcealed() {
        context.counters().concealed().increment();
        meter.lost(1);
    }

    private Kind gapAfter(long position) {
        return position >= oldest && at(position).kind().isPause() ? Kind.SILENCE : Kind.LOST;
    }

    private CodecFrame grow() {
        if (end - oldest == frames.length) {
            if (at(oldest).kind() == Kind.SPEECH) {
                onSpeechDropped.accept(oldest);
            }
            oldest++;
            whole = false;
        }
        arrivalNanos[index(end)] = context.loop().nanoTime();
        return at(end++);
    }

    private void write(long position, CodecFrame frame) {
        at(position).copy(frame);
        arrivalNanos[index(position)] = context.loop().nanoTime();
        if (frame.kind().hasBytes()) {
            soundEnd = Math.max(soundEnd, position + 1);
        }
    }

    private CodecFrame at(long position) {
        return frames[index(position)];
    }

    private int index(long position) {
        return Math.floorMod(position, frames.length);
    }
}
