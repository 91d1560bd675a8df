package org.crosspatch.analog.console;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.IntPredicate;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.analog.rtp.RtpInput;
import org.crosspatch.analog.stage.Stopwatch;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.toolkit.link.DroppedPackets;
import org.jspecify.annotations.Nullable;

/** Hands a console's TETRA frames to the gateway as they are, and cuts off a stream that never stops. */
final class TetraReceiver implements RtpInput.Payloads {
    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final IntPredicate isTetra;
    private final Duration limit;
    private final Stopwatch streaming;
    private final Counter overs;
    private final Counter stuck;
    private final DroppedPackets unusable;
    private TetraPayload payloads = new TetraPayload();
    private @Nullable Reception reception;
    private boolean cutOff;
    private boolean interrupted;
    private int framesInPacket;

    TetraReceiver(ChannelHost host, TalkgroupId talkgroup, Settings settings, IntPredicate isTetra) {
        this.host = host;
        this.talkgroup = talkgroup;
        this.isTetra = isTetra;
        limit = settings.get(AnalogSettings.STUCK_AFTER);
        unusable = new DroppedPackets(host.loop());
        streaming = new Stopwatch(host.loop());
        overs = host.counter("overs_received");
        stuck = host.counter("stuck_signals");
    }

    @Override
    public boolean accepts(int payloadType, int length) {
        return isTetra.test(payloadType) && length > 0 && length % TetraPayload.BLOCK_BYTES == 0;
    }

    @Override
    public void read(int payloadType, ByteBuffer packet) {
        if (!cutOff && streaming.runsFor(limit)) {
            cutOff = true;
            endOver();
            stuck.increment();
            host.notice("The console has sent speech on talkgroup " + talkgroup + " for " + ValueTypes.spell(limit)
                    + " without a break, and is ignored until it stops. Set it to send only while it is keyed.");
        }
        byte[] payload = new byte[packet.remaining()];
        packet.get(payload);
        List<byte[]> frames = payloads.read(payload);
        framesInPacket = frames.size();
        if (!cutOff) {
            frames.forEach(this::pass);
        }
    }

    @Override
    public void lost() {
        for (int n = 0; reception != null && n < framesInPacket; n++) {
            reception.lost();
        }
    }

    @Override
    public void interrupted() {
        interrupted = true;
    }

    @Override
    public void flush() {
        endOver();
        payloads = new TetraPayload();
        streaming.reset();
        cutOff = false;
        interrupted = false;
    }

    /** Only speech starts an over: a run of signalling or of encrypted frames asks for no floor. */
    private void pass(byte[] frame) {
        if (frame.length > 0) {
            if (reception == null) {
                overs.increment();
                unusable.reset();
                reception = host.receive(talkgroup, Codec.TETRA, Talker.UNKNOWN, FloorFeedback.NONE);
            }
            reception.speech(frame, 0, frame.length, 0);
        } else if (reception != null) {
            reception.lost();
        } else if (unusable.makeAnOver()) {
            host.notCarried(
                    talkgroup,
                    null,
                    "The console sent TETRA frames that are all marked as encrypted, bad or not speech.",
                    "Have it decrypt the talkgroup, or use the talkgroup in clear.");
        }
    }

    private void endOver() {
        if (reception != null) {
            if (interrupted) {
                reception.interrupted();
            }
            reception.end();
            reception = null;
        }
    }
}
