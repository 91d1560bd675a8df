package org.crosspatch.media.radio;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SpeechOutlet;

/** One talkgroup's transmitter. It outlives the channel, which it looks up for each burst. */
public final class RadioOutlet implements SpeechOutlet {
    private static final OutgoingOver REFUSED = new OutgoingOver() {
        @Override
        public void play(CodecFrame frame) {}

        @Override
        public void update(Talker talker, int ssrc) {}

        @Override
        public void end() {}

        @Override
        public void abort() {}
    };

    private final Talkgroup talkgroup;
    private final Supplier<Executor> loop;
    private final Supplier<Optional<HostedChannel>> channel;

    /**
     * @param loop always the same, but not chosen before the channel is opened or spoken to
     * @param channel asked on the loop
     */
    public RadioOutlet(Talkgroup talkgroup, Supplier<Executor> loop, Supplier<Optional<HostedChannel>> channel) {
        this.talkgroup = talkgroup;
        this.loop = loop;
        this.channel = channel;
    }

    @Override
    public Executor loop() {
        return loop.get();
    }

    @Override
    public OutgoingOver begin(Talker talker, int ssrc, OutgoingOver.Listener listener) {
        Optional<HostedChannel> open = channel.get();
        if (open.isEmpty()) {
            listener.missed(new ChannelLosses(talkgroup.channel()).closed());
        }
        Optional<OutgoingOver> over = open.flatMap(hosted -> hosted.begin(talkgroup.id(), talker, listener));
        if (over.isEmpty()) {
            listener.done(false);
        }
        return over.orElse(REFUSED);
    }

    @Override
    public String toString() {
        return talkgroup.toString();
    }
}
