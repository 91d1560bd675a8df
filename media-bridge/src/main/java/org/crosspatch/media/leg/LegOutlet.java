package org.crosspatch.media.leg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SpeechOutlet;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Gives a leg's RTP stream to one burst at a time, in the order in which they asked. */
final class LegOutlet {
    private static final Loss BUSY = new Loss(
            Loss.Cause.TRANSMITTER_BUSY,
            "Earlier overs were still being sent to this listener when the hold time ran out.",
            "Raise the hold time, or look for a talker who keeps the floor.");
    private static final Loss FULL = new Loss(
            Loss.Cause.TRANSMITTER_BUSY,
            SpeechOutlet.MAX_WAITING + " overs were already waiting for this listener.",
            "Look for a talker who keys up again and again.");

    private record Connection(LegRtpSender sender, Coding agreed) {}

    /** The first has the stream, once the leg is connected. */
    private final Deque<Turn> turns = new ArrayDeque<>();

    private @Nullable Connection connection;
    private int requestedMode = PacketFrames.NO_MODE_REQUEST;
    private boolean closed;

    /** @param newSender asked the first time only */
    void connect(MediaAgreement agreement, Supplier<LegRtpSender> newSender) {
        LegRtpSender sender = connection == null ? newSender.get() : connection.sender();
        sender.change(agreement);
        connection = new Connection(sender, Coding.of(agreement.send()));
        offerStream();
    }

    /** Obeys the peer's codec mode request. One for a mode outside the agreed set is ignored (RFC 4867 4.3.1). */
    void requestMode(int mode) {
        if (mode != requestedMode
                && connection != null
                && (mode == PacketFrames.NO_MODE_REQUEST || connection.agreed().allows(mode))) {
            requestedMode = mode;
            offerStream();
        }
    }

    OutgoingOver begin(int ssrc, OutgoingOver.Listener listener) {
        Turn turn = new Turn(ssrc, listener);
        if (closed) {
            listener.done(false);
        } else if (turns.size() > SpeechOutlet.MAX_WAITING) {
            listener.missed(FULL);
            listener.done(false);
        } else {
            if (!turns.isEmpty() && connection != null) {
                listener.queued(BUSY);
            }
            turns.add(turn);
            offerStream();
        }
        return turn;
    }

    /** What is missed from now on is given no cause here, as the core knows why it closed the leg. */
    void close() {
        closed = true;
        if (connection != null) {
            connection.sender().endBurst();
        }
        turns.forEach(turn -> turn.listener.done(false));
        turns.clear();
    }

    private void offerStream() {
        Turn turn = turns.peek();
        if (turn == null || connection == null) {
            return;
        }
        Coding agreed = connection.agreed();
        Coding wanted = agreed.allows(requestedMode) ? agreed.inMode(requestedMode) : agreed;
        if (!wanted.equals(turn.offered)) {
            turn.offered = wanted;
            turn.listener.ready(wanted);
        }
    }

    private final class Turn implements OutgoingOver {
        private final Listener listener;
        private int ssrc;
        private @Nullable Coding offered;
        private @Nullable McpttId radio;

        Turn(int ssrc, Listener listener) {
            this.ssrc = ssrc;
            this.listener = listener;
        }

        @Override
        public void play(CodecFrame frame) {
            if (connection != null && turns.peek() == this) {
                connection.sender().useSource(ssrc);
                connection.sender().speakAs(radio);
                connection.sender().send(frame, listener);
            }
        }

        @Override
        public void relay(SrtpPacket packet, long fromMillis, long toMillis) {
            if (connection != null && turns.peek() == this) {
                connection.sender().relay(packet, ssrc, listener, fromMillis, toMillis);
            }
        }

        @Override
        public void speakAs(@Nullable McpttId talker) {
            radio = talker;
        }

        @Override
        public void update(Talker talker, int newSsrc) {
            ssrc = newSsrc;
        }

        @Override
        public void end() {
            if (connection != null && turns.peek() == this) {
                connection.sender().endBurst();
            }
            if (turns.remove(this)) {
                listener.done(false);
                offerStream();
            }
        }

        /** Frames that wait for their packet to fill count as heard, so they go out too. */
        @Override
        public void abort() {
            end();
        }
    }
}
