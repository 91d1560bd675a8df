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
import org.crosspatch.p25.word.Units;
import org.jspecify.annotations.Nullable;

/** One talker from the gateway, on every leg of the call. Speech is held until the peers have joined and may hear it. */
final class OutboundSpurt implements OutboundCall.Layout, SpurtSender.Owner {
    /** How long an unconfirmed call waits for the rest of its peers once one has joined. */
    private static final Duration STRAGGLER_WAIT = Duration.ofMillis(500);

    private enum State {
        /** Behind another spurt of the same talkgroup. */
        QUEUED,
        /** Waiting for peers to join. */
        GATHERING,
        /** On its legs, where a serving RFSS must first be granted the floor. */
        SENDING,
        OVER
    }

    private final IssiContext site;
    private final IssiLeg.Owner group;
    private final @Nullable PeerRfss source;
    private final Transmission.Listener listener;
    private final Consumer<OutboundSpurt> onOver;
    private final Superframes frames;
    private final OutboundCall call;
    private final Timer gathering;
    private final Timer stragglers;
    private final int ownUnit;
    private final Map<IssiLeg, SpurtSender> senders = new LinkedHashMap<>();
    private List<IssiLeg> legs = List.of();
    private State state = State.QUEUED;
    private Talker talker;
    private boolean readyTold;
    private String lastFailure = "No peer takes part in this talkgroup.";

    /** A spurt that is relayed from a {@code source} is not sent back to it. */
    OutboundSpurt(
            IssiContext site,
            IssiLeg.Owner group,
            Talker talker,
            @Nullable PeerRfss source,
            Transmission.Listener listener,
            Consumer<OutboundSpurt> onOver) {
        this.site = site;
        this.group = group;
        this.talker = talker;
        this.source = source;
        this.listener = listener;
        this.onOver = onOver;
        this.ownUnit = site.get(P25Settings.UNIT_ID);
        this.frames = new Superframes(group.talkgroup(), talker, ownUnit);
        this.call = new OutboundCall(site.host(), frames, this, listener);
        this.gathering = site.timer();
        this.stragglers = site.timer();
    }

    Transmission transmission() {
        return call;
    }

    boolean isEmergency() {
        return talker.emergency();
    }

    void begin(List<IssiLeg> all) {
        state = State.GATHERING;
        gathering.start(site.get(IssiSettings.SETUP_TIMEOUT), this::goAhead);
        legsChanged(all);
    }

    /** Why a leg has closed, in case it was the last. */
    void explain(String reason) {
        lastFailure = reason;
    }

    void legsChanged(List<IssiLeg> all) {
        legs = all.stream().filter(leg -> !leg.peer().equals(source)).toList();
        if (state == State.SENDING) {
            goAhead();
        } else if (state == State.GATHERING) {
            gather();
        }
    }

    @Override
    public void fail(String reason) {
        call.fail(reason);
    }

    @Override
    public void mayTalk() {
        if (!readyTold) {
            readyTold = true;
            listener.ready();
        }
    }

    @Override
    public ServiceOptions options() {
        return ServiceOptions.of(talker.emergency());
    }

    @Override
    public ControlWord controlWord() {
        return new ControlWord(
                site.messages().own().network(), Units.of(talker, ownUnit), ControlWord.NORMAL_PRIORITY, 0);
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
    }

    @Override
    public void unkey() {
        state = State.OVER;
        gathering.stop();
        stragglers.stop();
        senders.values().forEach(SpurtSender::end);
        senders.clear();
        onOver.accept(this);
    }

    private void gather() {
        boolean confirmed = site.get(IssiSettings.CONFIRMED);
        Predicate<IssiLeg> joined = leg -> leg.port().isConnected() && (leg.hasChannel() || !confirmed);
        if (legs.stream().allMatch(joined)) {
            goAhead();
        } else if (!confirmed && !stragglers.isRunning() && legs.stream().anyMatch(joined)) {
            stragglers.start(STRAGGLER_WAIT, this::goAhead);
        }
    }

    /** Sends on the legs that can carry voice now. One that joins later comes in where the talker has got to. */
    private void goAhead() {
        state = State.SENDING;
        gathering.stop();
        stragglers.stop();
        List<IssiLeg> connected =
                legs.stream().filter(leg -> leg.port().isConnected()).toList();
        for (IssiLeg gone : List.copyOf(senders.keySet())) {
            if (!connected.contains(gone)) {
                Objects.requireNonNull(senders.remove(gone)).end();
            }
        }
        if (connected.isEmpty()) {
            fail(legs.isEmpty() ? lastFailure : "No peer joined the call in time.");
            return;
        }
        for (IssiLeg leg : connected) {
            senders.computeIfAbsent(leg, joined -> new SpurtSender(site, joined.port(), group.isHome(), this));
        }
        if (group.isHome()) {
            mayTalk();
        }
    }
}
