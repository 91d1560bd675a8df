package org.crosspatch.operations.history;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.sip.stack.transport.Tap;
import org.jspecify.annotations.Nullable;

/** Takes note of what happens in calls, on whichever thread it happens, and queues it. When the queue is full, notes are dropped. */
public final class CallFeed implements CallTrace, Tap, PacketTap {
    private static final int MAX_NOTES = 20_000;
    private static final long MAX_BYTES = 16 << 20;

    /** What to do with the open calls, on the recorder's thread. */
    private record Note(Instant at, int bytes, BiConsumer<OpenCalls, Instant> entry) {}

    private final BlockingQueue<Note> notes = new ArrayBlockingQueue<>(MAX_NOTES);
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    public void event(GroupEvent event) {
        post(0, (calls, at) -> calls.onEvent(at, event));
    }

    /** Wraps the core, so as to learn which refusal answers which INVITE. */
    public Signalling.Listener watching(Signalling.Listener core, Supplier<Optional<GroupEvent>> lastRefusal) {
        return new RefusalWatch(
                core, lastRefusal, (callId, refused) -> post(0, (calls, at) -> calls.onInviteRefused(callId, refused)));
    }

    @Override
    public void call(GroupId group, McpttId caller, boolean onRadio, Urgency urgency) {
        post(0, (calls, at) -> calls.onCall(at, group, caller, onRadio, urgency));
    }

    @Override
    public void failed(GroupId group, Refusal refusal) {
        post(0, (calls, at) -> calls.onFailed(group, refusal));
    }

    @Override
    public void leg(GroupId group, McpttId party, String callId, InetSocketAddress floorPort) {
        post(0, (calls, at) -> calls.onLeg(group, party, callId, floorPort));
    }

    @Override
    public void protection(GroupId group, McpttId party, PartnerSystem system) {
        post(0, (calls, at) -> calls.onNote(group, LegNote.of(at, party, system)));
    }

    @Override
    public void over(GroupId group, @Nullable McpttId user, boolean onRadio, SpeechMeter meter) {
        post(0, (calls, at) -> calls.onOver(at, group, user, onRadio, meter));
    }

    @Override
    public void radio(GroupId group, Talkgroup talkgroup, RadioSignal signal) {
        post(0, (calls, at) -> calls.onRadio(at, group, talkgroup, signal));
    }

    @Override
    public void onMessage(
            SipAddress.Transport transport,
            boolean sent,
            InetSocketAddress source,
            InetSocketAddress destination,
            byte[] message) {
        ByteBuffer copy = ByteBuffer.wrap(message.clone());
        post(message.length, (calls, at) -> calls.onSip(new Packet(at, source, destination, copy), sent));
    }

    /** Speech passes here too, and costs no more than a look at its header. */
    @Override
    public void packet(InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
        if (FloorCodec.startsWithMessage(payload)) {
            ByteBuffer copy = ByteBuffer.allocate(payload.remaining())
                    .put(payload.duplicate())
                    .flip();
            post(copy.limit(), (calls, at) -> calls.onFloor(new Packet(at, from, to, copy)));
        }
    }

    /** Enters the oldest note; false if there is none. */
    boolean enterNext(OpenCalls calls) {
        Note note = notes.poll();
        if (note == null) {
            return false;
        }
        bytes.addAndGet(-note.bytes());
        note.entry().accept(calls, note.at());
        return true;
    }

    /** How many notes were dropped since the last time of asking. */
    long takeDropped() {
        return dropped.getAndSet(0);
    }

    private void post(int size, BiConsumer<OpenCalls, Instant> entry) {
        // A flood of packets leaves room for the notes that start and end calls.
        boolean hasRoom = size == 0 || (bytes.get() < MAX_BYTES && notes.size() < MAX_NOTES / 2);
        if (hasRoom && notes.offer(new Note(Instant.now(), size, entry))) {
            bytes.addAndGet(size);
        } else {
            dropped.incrementAndGet();
        }
    }
}
