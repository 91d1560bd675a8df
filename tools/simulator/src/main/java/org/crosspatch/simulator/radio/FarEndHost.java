package org.crosspatch.simulator.radio;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.net.EpollLoop;
import org.jspecify.annotations.Nullable;

/** What a far end's protocol code runs on. It answers every floor request at once, and keeps what it hears. */
public final class FarEndHost extends UnattendedHost {

    private final FarEndSockets cable;
    private final List<TransmittedOver> heard = new CopyOnWriteArrayList<>();
    private final BlockingQueue<TransmittedOver> unread = new LinkedBlockingQueue<>();

    private final List<TalkgroupId> alerts = new CopyOnWriteArrayList<>();
    private volatile boolean keyed;
    private volatile boolean denying;
    private volatile boolean hearing;

    FarEndHost(String name, List<TalkgroupId> talkgroups, EpollLoop loop) {
        super(name, talkgroups, loop);
        this.cable = new FarEndSockets(loop);
    }

    public FarEndSockets cable() {
        return cable;
    }

    /** The far end calls this as the gateway's own key and unkey messages arrive. */
    public void setKeyed(boolean state) {
        keyed = state;
    }

    public boolean isKeyed() {
        return keyed;
    }

    /** Whether speech has come in an over that has not ended. */
    boolean isHearing() {
        return hearing;
    }

    /** From now on the floor is denied, not granted. */
    void denyFloor() {
        denying = true;
    }

    List<TalkgroupId> alerts() {
        return List.copyOf(alerts);
    }

    @Override
    public void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {
        if (raised) {
            alerts.add(talkgroup);
        }
    }

    List<TransmittedOver> heard() {
        return List.copyOf(heard);
    }

    BlockingQueue<TransmittedOver> unread() {
        return unread;
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        return cable.open(local, receiver);
    }

    @Override
    public UdpSocket openMediaPort(UdpSocket.Receiver receiver) throws IOException {
        return cable.open(new InetSocketAddress(Loopback.HOST, 0), receiver);
    }

    @Override
    public Reception receive(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        loop().execute(denying ? feedback::denied : feedback::granted);
        return new Listening(talkgroup, codec, talker);
    }

    private final class Listening implements Reception {
        private final TalkgroupId talkgroup;
        private final Codec codec;
        private final List<byte[]> frames = new ArrayList<>();
        private @Nullable RadioId radio;
        private boolean emergency;
        private boolean ended;

        Listening(TalkgroupId talkgroup, Codec codec, Talker talker) {
            this.talkgroup = talkgroup;
            this.codec = codec;
            update(talker);
        }

        @Override
        public void speech(byte[] frame, int offset, int length, int correctedBits) {
            frames.add(Arrays.copyOfRange(frame, offset, offset + length));
            hearing = !ended;
        }

        @Override
        public void lost() {
            frames.add(new byte[0]);
        }

        @Override
        public void update(Talker talker) {
            radio = talker.radio();
            emergency |= talker.emergency();
        }

        @Override
        public void end() {
            if (!ended) {
                ended = true;
                hearing = false;
                TransmittedOver over = new TransmittedOver(talkgroup, radio, emergency, codec, List.copyOf(frames));
                heard.add(over);
                unread.add(over);
            }
        }
    }
}
