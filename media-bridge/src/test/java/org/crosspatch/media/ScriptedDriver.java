package org.crosspatch.media;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;

/** A driver that records what it is told, and misbehaves on request. */
final class ScriptedDriver implements Driver, RadioChannel {
    final List<Keying> keyings = new CopyOnWriteArrayList<>();
    final List<String> calls = new CopyOnWriteArrayList<>();
    final Set<String> throwsIn = new HashSet<>();
    final Set<String> silentAfter = new HashSet<>();
    final Codec codec;
    volatile ChannelHost host;
    boolean shared = true;
    int readyMillis;
    String refusal;
    Set<Capability> capabilities;

    ScriptedDriver(Codec codec) {
        this.codec = codec;
    }

    /** One transmission. A lost frame is recorded as an empty one. */
    final class Keying implements Transmission {
        final List<byte[]> frames = new CopyOnWriteArrayList<>();
        final List<Long> times = new ArrayList<>();
        final TalkgroupId talkgroup;
        final Listener listener;
        Talker talker;
        volatile boolean keyed = true;

        Keying(TalkgroupId talkgroup, Talker talker, Listener listener) {
            this.talkgroup = talkgroup;
            this.talker = talker;
            this.listener = listener;
        }

        List<Integer> numbers() {
            return frames.stream().map(Frames::numberOf).toList();
        }

        @Override
        public void speech(byte[] frame, int length) {
            mayThrow("speech");
            times.add(host.loop().nanoTime() / 1_000_000);
            frames.add(Arrays.copyOf(frame, length));
        }

        @Override
        public void lost() {
            speech(new byte[0], 0);
        }

        @Override
        public void update(Talker changed) {
            called("update");
            talker = changed;
        }

        @Override
        public void end() {
            unkey("end");
        }

        @Override
        public void abort() {
            unkey("abort");
        }

        private void unkey(String call) {
            called(call);
            if (!silentAfter.contains(call)) {
                keyed = false;
                listener.ended();
            }
        }
    }

    Keying last() {
        return keyings.get(keyings.size() - 1);
    }

    long keyedCount() {
        return keyings.stream().filter(keying -> keying.keyed).count();
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public String summary() {
        return "For tests.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, 9, 9);
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost newHost) throws IOException {
        newHost.openMediaPort((datagram, from) -> {});
        called("open");
        host = newHost;
        host.linkUp();
        return this;
    }

    @Override
    public Codec codec() {
        return codec;
    }

    @Override
    public boolean sharesOneTransmitter() {
        return shared;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        if (refusal != null) {
            return Transmission.refused(listener, refusal);
        }
        Keying keying = new Keying(talkgroup, talker, listener);
        keyings.add(keying);
        called("transmit");
        if (readyMillis == 0) {
            listener.ready();
        } else {
            host.loop().schedule(Duration.ofMillis(readyMillis), listener::ready);
        }
        return keying;
    }

    @Override
    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        called("call " + talkgroup + " " + active + " " + emergency);
    }

    @Override
    public void close() {
        keyings.forEach(keying -> keying.keyed = false);
        called("close");
    }

    private void called(String call) {
        calls.add(call);
        mayThrow(call);
    }

    private void mayThrow(String call) {
        if (throwsIn.contains(call)) {
            throw new IllegalStateException("scripted fault in " + call);
        }
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.ofNullable(capabilities);
    }
}
