package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.analog.mdc.MdcReader;
import org.crosspatch.analog.stage.Frame;
import org.crosspatch.analog.stage.Gate;
import org.crosspatch.analog.stage.Hang;
import org.crosspatch.analog.stage.Leveller;
import org.crosspatch.analog.stage.Stage;
import org.crosspatch.analog.stage.StuckCarrier;
import org.crosspatch.analog.stage.TimeLimit;
import org.crosspatch.analog.stage.TurnGuard;
import org.crosspatch.analog.stage.Vox;
import org.crosspatch.analog.tone.ToneDetector;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.toolkit.audio.AudioLine;

/** Turns what arrives on an audio line into overs, talkers and emergency alarms. */
public final class Receiver implements AudioLine.Listener {
    static final double CEILING_DBFS = -1;

    /** Audio takes longer to come through a sound card than the COR line takes to drop. */
    private static final Duration CARRIER_HANG = Duration.ofMillis(100);

    /** How long an emergency burst of ours can take to come back through a repeater or a peer. */
    private static final Duration ECHO_TIME = Duration.ofSeconds(2);

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final Overs overs;
    private final Emergencies emergencies;
    private final Gate gate;
    private final TurnGuard guard;
    private final Stage chain;
    private final Counter bursts;
    private final Counter stuck;
    private final Frame incoming = Frame.silence(Frame.Signal.ABSENT);
    private final List<MdcPacket> ownBursts = new ArrayList<>();
    private Consumer<MdcPacket> answer = packet -> {};

    public Receiver(ChannelHost host, TalkgroupId talkgroup, AnalogKeys keys, Settings settings) {
        this.host = host;
        this.talkgroup = talkgroup;
        Loop loop = host.loop();
        bursts = host.counter("mdc_bursts_received");
        stuck = host.counter("stuck_signals");
        overs = new Overs(host, talkgroup);
        emergencies = new Emergencies(loop, settings.get(AnalogKeys.EMERGENCY_HOLD));
        AnalogKeys.Detect detect = settings.get(AnalogKeys.DETECT);
        Duration limit = settings.get(AnalogKeys.STUCK_AFTER);

        // The chain, from its end back to its start.
        Stage level = new Leveller(settings.get(AnalogKeys.RX_GAIN), CEILING_DBFS, overs);
        gate = new Gate(
                settings.get(AnalogKeys.LOOK_BACK),
                settings.get(keys.minKeyUp()),
                host.counter("key_ups_ignored"),
                level);
        Stage limited = new TimeLimit(loop, limit, () -> reportEndless(limit), gate);
        Stage vox = new Vox(settings.get(AnalogKeys.VOX_THRESHOLD), settings.get(AnalogKeys.VOX_HANG), limited);
        Stage keying = switch (detect) {
            case CARRIER -> new Hang(CARRIER_HANG, new StuckCarrier(loop, limit, this::reportDead, vox, limited));
            case TONE -> new StuckCarrier(loop, limit, this::reportDead, vox, limited);
            case VOX -> vox;
        };
        Stage data = settings.get(AnalogKeys.MDC) == AnalogKeys.Mdc.OFF ? keying : new MdcReader(this::read, keying);
        guard = new TurnGuard(
                loop,
                settings.get(AnalogKeys.GUARD_TIME),
                settings.get(keys.duplex()),
                AnalogKeys.notched(settings, data));
        chain = detect == AnalogKeys.Detect.TONE ? new ToneDetector(guard) : guard;
    }

    /** A frame from a line that delivers audio whether or not there is a carrier. */
    public void heard(short[] frame, boolean carrier) {
        System.arraycopy(frame, 0, incoming.samples(), 0, AudioLine.FRAME_SAMPLES);
        chain.write(incoming.with(carrier ? Frame.Signal.PRESENT : Frame.Signal.ABSENT));
    }

    @Override
    public void heard(short[] frame) {
        heard(frame, true);
    }

    @Override
    public void flushed() {
        chain.flush();
    }

    @Override
    public void named(Talker talker) {
        overs.name(new Talker(talker.radio(), talker.alias(), emergencies.includes(talker.radio()), 0));
    }

    Emergencies emergencies() {
        return emergencies;
    }

    /** Where the bursts go that acknowledge an emergency. */
    void answerWith(Consumer<MdcPacket> sender) {
        answer = sender;
    }

    boolean isBusy() {
        return gate.isKeyed();
    }

    void transmitting(boolean keyed) {
        guard.transmitting(keyed);
    }

    /** A burst of ours is on the air, and must not be taken for a radio's if it comes back. */
    void sending(MdcPacket burst) {
        ownBursts.add(burst);
        host.loop().schedule(ECHO_TIME, () -> ownBursts.remove(burst));
    }

    private void read(MdcPacket packet) {
        bursts.increment();
        RadioId radio = RadioId.fromWire(packet.unit()).orElse(null);
        if (packet.isLeadingId()) {
            named(Talker.of(radio, false));
        } else if (packet.isTrailingId()) {
            overs.sign(Talker.of(radio, emergencies.includes(radio)));
        } else if (packet.isEmergency() && !ownBursts.contains(packet)) {
            if (radio != null) {
                emergencies.raise(radio);
            }
            host.alert(talkgroup, radio, true);
            overs.name(Talker.of(radio, true));
            answer.accept(MdcPacket.acknowledgement(packet.unit()));
        }
    }

    private void reportEndless(Duration limit) {
        stuck.increment();
        host.notice("A signal lasted " + ValueTypes.spell(limit) + " without a break and was cut off."
                + " Look for a stuck microphone, an open squelch or a COR line of the wrong polarity.");
    }

    private void reportDead() {
        stuck.increment();
        host.notice("The far end stays keyed without any sound, so only its speech is passed on until it unkeys."
                + " Check its squelch and COR; if it always sends audio, set 'detect: vox'.");
    }
}
