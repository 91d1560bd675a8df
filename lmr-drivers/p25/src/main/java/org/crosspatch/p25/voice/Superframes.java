package org.crosspatch.p25.voice;

import java.nio.ByteBuffer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.LinkControl;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.ReedSolomon;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.p25.word.Units;

/** Gives speech its place in the superframe, and the link control and encryption sync that go with that place. */
public final class Superframes {
    private static final int FRAGMENT_BYTES = 3;

    private static final byte[] CODED_CLEAR = ReedSolomon.ENCRYPTION_SYNC.encode(EncryptionSync.CLEAR.bytes());
    private static final byte[][] SILENCE = {
        Imbe.silence(0).bytes(), Imbe.silence(1).bytes()
    };

    private final int group;
    private final int ownUnit;
    private final VoiceFrame frame = new VoiceFrame();
    private final ByteBuffer codedWord = ByteBuffer.allocate(Slot.FRAGMENTS * FRAGMENT_BYTES);
    private byte[] codedLinkControl;
    private Slot slot = Slot.FIRST;
    private int frames;

    /** A talker who has no unit ID is sent as {@code ownUnit}. */
    public Superframes(TalkgroupId talkgroup, Talker talker, int ownUnit) {
        this.group = talkgroup.number();
        this.ownUnit = ownUnit;
        codedLinkControl = codedLinkControl(talker);
    }

    public HeaderWord header() {
        return new HeaderWord(EncryptionSync.CLEAR, group);
    }

    /** Takes effect with the next link control word, so that no word is a mix of two. */
    public void update(Talker changed) {
        codedLinkControl = codedLinkControl(changed);
    }

    /** The frame is reused for the next. */
    public VoiceFrame next(byte[] speech) {
        int fragment = VoiceFrame.NO_FRAGMENT;
        if (slot.carriesFragment()) {
            if (slot.fragment() == 0) {
                codedWord.put(0, slot.inLdu1() ? codedLinkControl : CODED_CLEAR);
            }
            fragment = OctetFields.u24(codedWord.position(slot.fragment() * FRAGMENT_BYTES));
        }
        frame.set(slot, speech, fragment);
        slot = slot.next();
        frames++;
        return frame;
    }

    public VoiceFrame nextSilence() {
        return next(SILENCE[slot.index() % SILENCE.length]);
    }

    /** Whether the last LDU is whole. Stations pass on whole LDUs only, so a transmission must not end before. */
    public boolean atEndOfLdu() {
        return slot.placeInLdu() == 0;
    }

    /** Which superframe the latest frame belongs to, counting from 0. */
    public int superframe() {
        return Math.max(0, frames - 1) / Slot.PER_SUPERFRAME;
    }

    private byte[] codedLinkControl(Talker talker) {
        ServiceOptions options = ServiceOptions.of(talker.emergency());
        return ReedSolomon.LINK_CONTROL.encode(
                new LinkControl.GroupVoice(options, group, Units.of(talker, ownUnit)).bytes());
    }
}
