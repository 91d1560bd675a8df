package org.crosspatch.simulator.radio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.simulator.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A far end whose protocol is a {@link RadioChannel} that faces the gateway: what the channel receives is what the
 * radios hear, and what it transmits is what they say.
 */
public abstract class ChannelFarEnd implements FarEnd {
    private static final int[] GARBAGE_SIZES = {1, 2, 7, 12, 13, 40, 400, 1400};

    /** Opens the far end's side of the link, on its loop. */
    public interface Opener {
        RadioChannel open(FarEndHost host) throws IOException;
    }

    private final ChannelSettings gatewaySide;
    private final EpollLoop loop;
    private final FarEndHost host;
    private final RadioChannel channel;
    private final Random garbage = new Random(1);
    private @Nullable RadioTalker talking;

    /** Starts the far end, with its own side of the link set up for the given talkgroups. */
    protected ChannelFarEnd(String name, ChannelSettings gatewaySide, List<TalkgroupId> talkgroups, Opener opener) {
        this.gatewaySide = gatewaySide;
        this.loop = EpollLoop.start(name);
        this.host = new FarEndHost(name, talkgroups, loop);
        try {
            this.channel = CompletableFuture.supplyAsync(() -> open(opener, host), loop)
                    .join();
        } catch (CompletionException e) {
            loop.close();
            throw new IllegalStateException("The simulated " + name + " cannot start: " + e.getMessage(), e);
        }
    }

    /** Speech at 8 kHz as frames, with the silence after it that the codec needs to play the last sample. */
    public static List<byte[]> encode(Codec codec, short[] samples) {
        List<byte[]> frames = new ArrayList<>();
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            int size = codec.frameSamples();
            short[] padded = Arrays.copyOf(samples, samples.length + encoder.lookAheadSamples());
            for (int at = 0; at < padded.length; at += size) {
                byte[] frame = new byte[codec.maxFrameBytes()];
                frames.add(Arrays.copyOf(frame, encoder.encode(Arrays.copyOfRange(padded, at, at + size), frame)));
            }
        }
        return frames;
    }

    @Override
    public ChannelSettings channel() {
        return gatewaySide;
    }

    @Override
    public Codec codec() {
        return channel.codec();
    }

    public boolean hasUdpPort(int port) {
        return host.cable().hasPort(port);
    }

    public boolean isLinked() {
        return host.isLinked();
    }

    @Override
    public void awaitLink(Duration limit) {
        Wait.until("the " + host.name() + " is linked", limit, host::isLinked);
    }

    @Override
    public CompletableFuture<Void> talk(
            TalkgroupId talkgroup, @Nullable RadioId radio, boolean emergency, short[] samples) {
        return talk(talkgroup, radio, emergency, encode(codec(), samples));
    }

    @Override
    public CompletableFuture<Void> talk(
            TalkgroupId talkgroup, @Nullable RadioId radio, boolean emergency, List<byte[]> frames) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        loop.execute(() -> {
            talking = new RadioTalker(loop, channel, frames, done);
            talking.start(talkgroup, Talker.of(radio, emergency));
        });
        return done;
    }

    @Override
    public void raiseAlarm(TalkgroupId talkgroup, RadioId radio) {
        onLoop(() -> channel.alert(talkgroup, Talker.of(radio, true), true));
    }

    @Override
    public List<TalkgroupId> alerts() {
        return host.alerts();
    }

    @Override
    public List<TransmittedOver> heard() {
        return host.heard();
    }

    @Override
    public TransmittedOver awaitOver(Duration limit) {
        try {
            TransmittedOver over = host.unread().poll(limit.toNanos(), TimeUnit.NANOSECONDS);
            if (over == null) {
                throw new IllegalStateException("The " + host.name() + " heard no whole over in " + limit + ".");
            }
            return over;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for an over.", e);
        }
    }

    @Override
    public boolean isKeyed() {
        return host.isKeyed();
    }

    @Override
    public void leaveKeyed() {
        onLoop(() -> host.setKeyed(true));
    }

    @Override
    public void dropLink() {
        onLoop(() -> {
            host.cable().connect(false);
            host.setKeyed(false);
        });
    }

    @Override
    public void restoreLink() {
        onLoop(() -> host.cable().connect(true));
    }

    @Override
    public void sendGarbage() {
        onLoop(() -> {
            for (int size : GARBAGE_SIZES) {
                byte[] bytes = new byte[size];
                garbage.nextBytes(bytes);
                sendRaw(bytes);
            }
        });
    }

    @Override
    public void close() {
        loop.execute(channel::close);
        loop.close();
    }

    /** Sends bytes to the gateway as they are; runs on the loop. A far end that does not use UDP overrides it. */
    protected void sendRaw(byte[] bytes) {
        host.cable().sendEverywhere(bytes);
    }

    /** Use it on the loop. */
    protected final FarEndSockets cable() {
        return host.cable();
    }

    /** Cuts off the latest over that {@code talk} began. Use it on the loop. */
    protected final void abortTalking() {
        if (talking != null) {
            talking.abort();
        }
    }

    /** Runs a task on the far end's loop and waits for it. */
    protected final void onLoop(Runnable task) {
        CompletableFuture.runAsync(task, loop).join();
    }

    /** What the opener returned. Use it on the loop. */
    protected final RadioChannel ownSide() {
        return channel;
    }

    private static RadioChannel open(Opener opener, FarEndHost host) {
        try {
            return opener.open(host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
