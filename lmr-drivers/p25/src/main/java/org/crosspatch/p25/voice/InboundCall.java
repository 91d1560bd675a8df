package org.crosspatch.p25.voice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.status.Counter;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.LinkControl;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.p25.word.Units;
import org.jspecify.annotations.Nullable;

/**
 * One transmission from the radio side. It holds frames until it knows where they go and that they are clear, then
 * passes on every one from the first. Its state ends with it, so no call can affect the next.
 */
public final class InboundCall {
    /** Enough frames for a second link control word, as some stations alternate the talker's with their maker's. */
    private static final int TALKER_WAIT_FRAMES = Slot.PER_SUPERFRAME + Slot.PER_LDU - 1;

    /** Five seconds; past that the oldest frame is dropped. */
    private static final int MAX_HELD_FRAMES = 250;

    /** Asks for the floor, once the talkgroup is known and the voice is known to be clear. */
    public interface Destination {
        Reception open(TalkgroupId talkgroup, Talker talker);
    }

    private enum EncryptionState {
        UNKNOWN,
        CLEAR,
        ENCRYPTED;

        static EncryptionState of(boolean clear) {
            return clear ? CLEAR : ENCRYPTED;
        }
    }

    private final ChannelHost host;
    private final Destination destination;
    private final FrameOrder order;
    private final WordCollector words;
    private final Counter framesReceived;
    private final Counter framesLost;
    private final Counter wordsSkipped;
    private final Deque<VoiceFrame> held = new ArrayDeque<>();

    private EncryptionState byAlgorithm = EncryptionState.UNKNOWN;
    private EncryptionState byOptions = EncryptionState.UNKNOWN;
    private int group = Talkgroups.NO_GROUP;
    private Talker talker = Talker.UNKNOWN;
    private boolean identified;
    private LinkControl.@Nullable UnitToUnit privateCall;
    private boolean refused;
    private boolean refusalReported;
    private int frameCount;
    private @Nullable LinkControl lastLinkControl;
    private @Nullable Reception reception;

    public InboundCall(ChannelHost host, Destination destination) {
        this.host = host;
        this.destination = destination;
        this.order = new FrameOrder(host.loop(), host.counter("frames_late"), this::inOrder, this::interrupted);
        this.words = new WordCollector(host.counter("words_corrupt"), this::linkControl, this::encryption);
        this.framesReceived = host.counter("frames_received");
        this.framesLost = host.counter("frames_lost");
        this.wordsSkipped = host.counter("link_control_skipped");
    }

    /** A header word that has passed its check. */
    public void header(HeaderWord header) {
        order.expectFirst();
        if (!identified) {
            group = header.group();
        }
        encryption(header.encryption());
    }

    public void encryption(EncryptionSync sync) {
        byAlgorithm = EncryptionState.of(sync.isClear());
        pass(false);
    }

    /** What checked link control says, or what the link says in its place. */
    public void identify(int talkgroup, Talker named, boolean encrypted) {
        boolean otherGroup =
                talkgroup != Talkgroups.NO_GROUP && !route(talkgroup).equals(route(group));
        boolean otherRadio = named.radio() != null
                && talker.radio() != null
                && !named.radio().equals(talker.radio());
        if (otherGroup || otherRadio) {
            closeReception();
        }
        Talker known = named.radio() != null || otherGroup
                ? named
                : new Talker(talker.radio(), named.alias(), named.emergency(), named.priority(), talker.homeNetwork());
        if (reception != null && !known.equals(talker)) {
            reception.update(known);
        }
        talker = known;
        group = talkgroup == Talkgroups.NO_GROUP ? group : talkgroup;
        byOptions = EncryptionState.of(!encrypted);
        identified = true;
        privateCall = null;
        pass(false);
    }

    public void frame(VoiceFrame frame) {
        order.add(frame);
    }

    /** How many frames it has had so far, counting lost ones. */
    public int frameCount() {
        return frameCount;
    }

    /** Whether it has been found to be encrypted or private. */
    public boolean isRefused() {
        return refused;
    }

    /** Its frames stopped coming, for a while or for good, with no end. */
    public void interrupted() {
        if (reception != null && frameCount > 0) {
            reception.interrupted();
        }
    }

    public void end() {
        order.flush();
        pass(true);
        if (!held.isEmpty()) {
            host.counter("calls_unidentified").increment();
        }
        // Fewer are the late frames of a call that has ended.
        if (held.size() > FrameOrder.MAX_OVERTAKING) {
            reportUnidentified();
        }
        held.clear();
        closeReception();
    }

    private void inOrder(VoiceFrame frame) {
        frameCount++;
        (frame.usable() ? framesReceived : framesLost).increment();
        words.add(frame);
        if (reception == null) {
            hold(frame);
            pass(false);
        } else {
            deliver(frame, reception);
        }
    }

    private void hold(VoiceFrame frame) {
        if (held.size() == MAX_HELD_FRAMES) {
            held.removeFirst();
            reportUnidentified();
        }
        held.addLast(frame.copy());
    }

    private void linkControl(LinkControl word) {
        if (word instanceof LinkControl.GroupVoice voice) {
            ServiceOptions options = voice.options();
            if (!voice.equals(lastLinkControl)) {
                identify(
                        voice.group(),
                        Talker.of(Units.radio(voice.source()), options.emergency()),
                        options.encrypted());
            }
        } else if (word instanceof LinkControl.UnitToUnit call) {
            privateCall = call;
        } else if (word == LinkControl.Other.ENCRYPTED) {
            byOptions = EncryptionState.ENCRYPTED;
        } else {
            wordsSkipped.increment();
        }
        lastLinkControl = word;
        pass(false);
    }

    private void pass(boolean lastChance) {
        boolean waitIsOver = identified || frameCount >= TALKER_WAIT_FRAMES;
        if (privateCall != null) {
            refuse("calls_private");
            reportPrivate(privateCall);
            return;
        }
        if (byAlgorithm == EncryptionState.ENCRYPTED || byOptions == EncryptionState.ENCRYPTED) {
            refuse("calls_encrypted");
            if (waitIsOver || lastChance) {
                report("An encrypted call was not passed on.", "Set the radio to clear on this talkgroup.");
            }
            return;
        }
        boolean clear = byAlgorithm == EncryptionState.CLEAR || byOptions == EncryptionState.CLEAR;
        if (reception == null && clear && (lastChance ? !held.isEmpty() : waitIsOver)) {
            reception = route(group)
                    .map(talkgroup -> destination.open(talkgroup, talker))
                    .orElse(null);
        }
        while (reception != null && !held.isEmpty()) {
            deliver(held.removeFirst(), reception);
        }
    }

    private static void deliver(VoiceFrame frame, Reception to) {
        if (frame.usable()) {
            to.speech(frame.speech(), 0, Imbe.BYTES, frame.correctedBits());
        } else {
            to.lost();
        }
    }

    private Optional<TalkgroupId> route(int number) {
        return Talkgroups.route(host, number);
    }

    private void refuse(String counter) {
        held.clear();
        closeReception();
        if (!refused) {
            refused = true;
            host.counter(counter).increment();
        }
    }

    private void reportPrivate(LinkControl.UnitToUnit call) {
        if (!refusalReported) {
            refusalReported = true;
            Units.reportCall(host, call.target(), call.source());
        }
    }

    private void reportUnidentified() {
        report(
                "A call was not passed on, as nothing readable said which talkgroup it was for and that it was clear.",
                "Check the radio's talkgroup and signal, and the link for lost packets.");
    }

    private void report(String problem, String remedy) {
        if (!refusalReported) {
            refusalReported = true;
            host.notCarried(route(group).orElse(TalkgroupId.NONE), talker.radio(), problem, remedy);
        }
    }

    private void closeReception() {
        if (reception != null) {
            reception.end();
            reception = null;
        }
    }
}
