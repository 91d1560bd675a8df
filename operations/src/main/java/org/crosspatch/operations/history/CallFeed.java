package org.crosspatch.operations.history;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.sip.stack.transport.Tap;
import org.jspecify.annotations.Nullable;

/** Queues what happens in calls for the history, from any thread. When the queue is full, events are dropped. */
public final class CallFeed implements CallTrace, Tap, PacketTap {
    private static final int MAX_EVENTS = 20_000;
    private static final long MAX_BYTES = 16 << 20;

    /** What to do with the open calls, on the recorder's thread. */
    private record QueuedEvent(Instant at, int bytes, BiConsumer<OpenCalls, Instant> entry) {}

    private final BlockingQueue<QueuedEvent> events = new ArrayBlockingQueue<>(MAX_EVENTS);
    private final OverCounts counts = new OverCounts();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    public OverCounts counts() {
        return counts;
    }

    public void emergency(EmergencyReport report) {
        post(0, (calls, at) -> calls.onEmergency(report));
    }

    public void event(GroupEvent event) {
        post(0, (calls, at) -> calls.onEvent(at, event));
    }

    /** Wraps the core, so as to learn which refusal answers which INVITE. */
    public Signalling.Listener intercepting(Signalling.Listener core, Supplier<Optional<GroupEvent>> lastRefusal) {
        return new RefusalInterceptor(
                core, lastRefusal, (callId, refused) -> post(0, (calls, at) -> calls.onInviteRefused(callId, refused)));
    }

    @Override
    public void call(
            CallId call,
            CallKind kind,
            McpttId caller,
            @Nullable Talkgroup radio,
            Urgency urgency,
            List<Talkgroup> talkgroups) {
        post(0, (calls, at) -> calls.onCall(at, call, kind, caller, radio, urgency, talkgroups));
    }

    @Override
    public void failed(CallId call, Refusal refusal) {
        post(0, (calls, at) -> calls.onFailed(call, refusal));
    }

    @Override
    public void leg(CallId call, McpttId party, PartnerSystem system, String sipCallId, InetSocketAddress floorPort) {
        post(0, (calls, at) -> calls.onLeg(call, party, sipCallId, floorPort, LegProtectionStep.of(at, party, system)));
    }

    @Override
    public void over(CallId call, @Nullable McpttId user, @Nullable Talkgroup radio, SpeechMeter meter) {
        post(0, (calls, at) -> calls.onOver(at, call, user, radio, meter));
    }

    @Override
    public void account(SpeechMeter meter, OverAccount account) {
        counts.add(account);
        post(0, (calls, at) -> calls.onAccount(meter, account));
    }

    @Override
    public void farEndReport(
            CallId call, McpttId party, PartnerSystem system, InetSocketAddress floorPort, ReceptionReport report) {
        post(
                0,
                (calls, at) ->
                        calls.onFarEndReport(call, FarEndStep.of(at, party, system, floorPort.getPort(), report)));
    }

    @Override
    public void radio(Talkgroup talkgroup, RadioSignal signal) {
        post(0, (calls, at) -> calls.onRadio(at, talkgroup, signal));
    }

    @Override
    public void onMessage(
            SipAddress.Transport transport,
            boolean sent,
            InetSocketAddress source,
            InetSocketAddress destination,
            byte[] message) {
        ByteBuffer copy = ByteBuffer.wrap(message.clone());
        post(message.length, (calls, at) -> calls.onSip(new CapturedPacket(at, source, destination, copy), sent));
    }

    /** Speech passes here too, and costs no more than a look at its header. */
    @Override
    public void packet(InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
        if (FloorCodec.startsWithMessage(payload)) {
            ByteBuffer copy = ByteBuffer.allocate(payload.remaining())
                    .put(payload.duplicate())
                    .flip();
            post(copy.limit(), (calls, at) -> calls.onFloor(new CapturedPacket(at, from, to, copy)));
        }
    }

    /** Applies the oldest event; false if there is none. */
    boolean applyNext(OpenCalls calls) {
        QueuedEvent next = events.poll();
        if (next == null) {
            return false;
        }
        bytes.addAndGet(-next.bytes());
        next.entry().accept(calls, next.at());
        return true;
    }

    /** How many events were dropped since this was last called. */
    long takeDropped() {
        return dropped.getAndSet(0);
    }

    private void post(int size, BiConsumer<OpenCalls, Instant> entry) {
        // A flood of packets leaves room for the events that start and end calls.
        boolean hasRoom = size == 0 || (bytes.get() < MAX_BYTES && events.size() < MAX_EVENTS / 2);
        if (hasRoom && events.offer(new QueuedEvent(Instant.now(), size, entry))) {
            bytes.addAndGet(size);
        } else {
            dropped.incrementAndGet();
        }
    }
}
