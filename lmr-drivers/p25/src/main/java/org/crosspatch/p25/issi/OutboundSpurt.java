package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.OutboundCall;
import org.crosspatch.p25.voice.Superframes;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.toolkit.link.StandingFaults;
import org.jspecify.annotations.Nullable;

/** One talker from the gateway, on every leg of the call. Speech is held until the peers have joined and may hear it. */
final class OutboundSpurt implements OutboundCall.Layout, SpurtSender.Owner {
    /** How long an unconfirmed call waits for the rest of its peers once one has joined. */
    private static final Duration LATE_JOIN_WAIT = Duration.ofMillis(500);

    private enum State {
        /** Behind another spurt of the same talkgroup. */
        QUEUED,
        /** Waiting for peers to join. */
        JOINING,
        /** On its legs, where a serving RFSS must first be granted the floor. */
        SENDING,
        OVER
    }

    private final IssiContext context;
    private final IssiLeg.Owner group;
    private final @Nullable PeerRfss source;
    private final Transmission.Listener listener;
    private final Consumer<OutboundSpurt> onOver;
    private final Superframes frames;
    private final OutboundCall call;
    private final StandingFaults faults;
    private final Timer joinTimer;
    private final Timer lateJoinTimer;
    private final int ownUnit;
    private final Map<IssiLeg, SpurtSender> senders = new LinkedHashMap<>();
    private List<IssiLeg> legs = List.of();
    private State state = State.QUEUED;
    private Talker talker;
    private ControlWord controlWord;
    private boolean readyReported;
    private String lastFailure = "No peer takes part in this talkgroup.";

    /** A spurt that is relayed from a {@code source} is not sent back to it. */
    OutboundSpurt(
            IssiContext context,
            IssiLeg.Owner group,
            Talker talker,
            @Nullable PeerRfss source,
            Transmission.Listener listener,
            Consumer<OutboundSpurt> onOver) {
        this.context = context;
        this.group = group;
        this.talker = talker;
        this.source = source;
        this.listener = listener;
        this.onOver = onOver;
        this.ownUnit = context.get(P25Settings.UNIT_ID);
        this.controlWord = ControlWord.of(talker, context.messages().own(), ownUnit);
        this.frames = new Superframes(group.talkgroup(), talker, ownUnit);
        this.call = new OutboundCall(context.host(), frames, this, listener);
        this.faults = StandingFaults.of(listener);
        this.joinTimer = context.timer();
        this.lateJoinTimer = context.timer();
    }

    Transmission transmission() {
        return call;
    }

    boolean isEmergency() {
        return talker.emergency();
    }

    void begin(List<IssiLeg> all) {
        state = State.JOINING;
        joinTimer.start(context.get(IssiSettings.SETUP_TIMEOUT), this::startSending);
        legsChanged(all);
    }

    /** Why a leg has closed, in case it was the last. */
    void explain(String reason) {
        lastFailure = reason;
    }

    void legsChanged(List<IssiLeg> all) {
        legs = all.stream().filter(leg -> !leg.peer().equals(source)).toList();
        if (state == State.SENDING) {
            startSending();
        } else if (state == State.JOINING) {
            awaitPeers();
        }
    }

    @Override
    public void fail(String reason) {
        call.fail(reason);
    }

    @Override
    public void mayTalk() {
        if (!readyReported) {
            readyReported = true;
            listener.ready();
        }
    }

    @Override
    public StandingFaults faults() {
        return faults;
    }

    @Override
    public ServiceOptions options() {
        return ServiceOptions.of(talker.emergency());
    }

    @Override
    public ControlWord controlWord() {
        return controlWord;
    }

    @Override
    public HeaderWord header() {
        return frames.header();
    }

    @Override
    public void send(VoiceFrame frame, int superframe) {
        senders.values().forEach(sender -> sender.send(frame, superframe));
    }

    @Override
    public void update(Talker changed) {
        talker = changed;
        controlWord = ControlWord.of(changed, context.messages().own(), ownUnit);
    }

    @Override
    public void unkey() {
        state = State.OVER;
        joinTimer.stop();
        lateJoinTimer.stop();
        senders.values().forEach(SpurtSender::end);
        senders.clear();
        onOver.accept(this);
    }

    private void awaitPeers() {
        boolean confirmed = context.get(IssiSettings.CONFIRMED);
        Predicate<IssiLeg> joined = leg -> leg.port().isConnected() && (leg.hasChannel() || !confirmed);
        if (legs.stream().allMatch(joined)) {
            startSending();
        } else if (!confirmed && !lateJoinTimer.isRunning() && legs.stream().anyMatch(joined)) {
            lateJoinTimer.start(LATE_JOIN_WAIT, this::startSending);
        }
    }

    /** Sends on the legs that can carry voice now. One that joins later enters at the current frame. */
    private void startSending() {
        state = State.SENDING;
        joinTimer.stop();
        lateJoinTimer.stop();
        List<IssiLeg> connected =
                legs.stream().filter(leg -> leg.port().isConnected()).toList();

        if (connected.isEmpty()) {
            fail(legs.isEmpty() ? lastFailure : "No peer joined the call in time.");
            return;
        }
        reportAbsentPeers();
        for (IssiLeg gone : List.copyOf(senders.keySet())) {
            if (!connected.contains(gone)) {
                SpurtSender sender = Objects.requireNonNull(senders.remove(gone));
                sender.end();
                faults.clear(sender);
            }
        }
        for (IssiLeg leg : connected) {
            senders.computeIfAbsent(leg, joined -> new SpurtSender(context, joined, group.isHome(), this));
        }
        if (group.isHome()) {
            mayTalk();
        }
    }

    private void reportAbsentPeers() {
        group.absence(source)
                .ifPresentOrElse(
                        why -> faults.set(
                                group,
                                why + " Its radios miss this over; the other systems' hear it.",
                                "Check that system, and that it allows this talkgroup across the link."),
                        () -> faults.clear(group));
    }
}
