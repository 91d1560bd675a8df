package org.crosspatch.testing.driver;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;

/** One over as the driver reported it. */
public final class RecordedReception implements Reception {
    /** What {@link #frames} holds in the place of a lost frame. */
    public static final String LOST = "lost";

    private final TalkgroupId talkgroup;
    private final Codec codec;
    private final FloorFeedback feedback;
    private final List<Talker> talkers = new ArrayList<>();
    private final List<String> frames = new ArrayList<>();
    private boolean ended;
    private boolean interrupted;

    RecordedReception(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        this.talkgroup = talkgroup;
        this.codec = codec;
        this.feedback = feedback;
        talkers.add(talker);
    }

    public TalkgroupId talkgroup() {
        return talkgroup;
    }

    public Codec codec() {
        return codec;
    }

    /** Through which a test plays the floor. */
    public FloorFeedback feedback() {
        return feedback;
    }

    /** The talker as last known. */
    public Talker talker() {
        return talkers.get(talkers.size() - 1);
    }

    /** The talker at the key-up, then each update. */
    public List<Talker> talkers() {
        return talkers;
    }

    /** Each frame in hex, or {@link #LOST}. */
    public List<String> frames() {
        return frames;
    }

    public boolean wasInterrupted() {
        return interrupted;
    }

    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void speech(byte[] frame, int offset, int length, int correctedBits) {
        if (!ended) {
            frames.add(HexFormat.of().formatHex(frame, offset, offset + length));
        }
    }

    @Override
    public void lost() {
        if (!ended) {
            frames.add(LOST);
        }
    }

    @Override
    public void interrupted() {
        interrupted |= !ended;
    }

    @Override
    public void update(Talker talker) {
        if (!ended) {
            talkers.add(talker);
        }
    }

    @Override
    public void end() {
        ended = true;
    }
}
