package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.analog.mdc.MdcReader;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.analog.stage.HangTime;
import org.crosspatch.analog.stage.Leveller;
import org.crosspatch.analog.stage.PingPongGuard;
import org.crosspatch.analog.stage.SquelchGate;
import org.crosspatch.analog.stage.StuckCarrier;
import org.crosspatch.analog.stage.TimeLimit;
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
public final class AnalogReceiver implements AudioLine.Listener {
    static final double CEILING_DBFS = -1;

    /** Audio takes longer to come through a sound card than the COR line takes to drop. */
    private static final Duration CARRIER_HANG = Duration.ofMillis(100);

    /** How long an emergency burst of ours can take to come back through a repeater or a peer. */
    private static final Duration ECHO_TIME = Duration.ofSeconds(2);

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final ReceptionStage overs;
    private final MdcEmergencies emergencies;
    private final SquelchGate gate;
    private final PingPongGuard guard;
    private final AudioStage chain;
    private final Counter bursts;
    private final Counter stuck;
    private final AudioFrame incoming = AudioFrame.silence(AudioFrame.Signal.ABSENT);
    private final List<MdcPacket> ownBursts = new ArrayList<>();
    private Consumer<MdcPacket> answer = packet -> {};

    public AnalogReceiver(ChannelHost host, TalkgroupId talkgroup, AnalogSettings keys, Settings settings) {
        this.host = host;
        this.talkgroup = talkgroup;
        Loop loop = host.loop();
        bursts = host.counter("mdc_bursts_received");
        stuck = host.counter("stuck_signals");
        overs = new ReceptionStage(host, talkgroup);
        emergencies = new MdcEmergencies(loop, settings.get(AnalogSettings.EMERGENCY_HOLD));
        AnalogSettings.Detect detect = settings.get(AnalogSettings.DETECT);
        Duration limit = settings.get(AnalogSettings.STUCK_AFTER);

        // The chain, from its end back to its start.
        AudioStage level = new Leveller(settings.get(AnalogSettings.RX_GAIN), CEILING_DBFS, overs);
        gate = new SquelchGate(
                settings.get(AnalogSettings.LOOK_BACK),
                settings.get(keys.minKeyUp()),
                host.counter("key_ups_ignored"),
                level);
        AudioStage limited = new TimeLimit(loop, limit, () -> reportEndless(limit), gate);
        AudioStage vox =
                new Vox(settings.get(AnalogSettings.VOX_THRESHOLD), settings.get(AnalogSettings.VOX_HANG), limited);
        AudioStage keying = switch (detect) {
            case CARRIER -> new HangTime(CARRIER_HANG, new StuckCarrier(loop, limit, this::reportDead, vox, limited));
            case TONE -> new StuckCarrier(loop, limit, this::reportDead, vox, limited);
            case VOX -> vox;
        };
        AudioStage data =
                settings.get(AnalogSettings.MDC) == AnalogSettings.Mdc.OFF ? keying : new MdcReader(this::read, keying);
        guard = new PingPongGuard(
                loop,
                settings.get(AnalogSettings.GUARD_TIME),
                settings.get(keys.duplex()),
                AnalogSettings.notched(settings, data));
        chain = detect == AnalogSettings.Detect.TONE ? new ToneDetector(guard) : guard;
    }

    /** A frame from a line that delivers audio whether or not there is a carrier. */
    public void heard(short[] frame, boolean carrier) {
        write(frame, carrier, false);
    }

    @Override
    public void heard(short[] frame) {
        heard(frame, true);
    }

    @Override
    public void lost(short[] madeUp) {
        write(madeUp, true, true);
    }

    @Override
    public void interrupted() {
        overs.interrupted();
    }

    @Override
    public void flushed() {
        chain.flush();
    }

    @Override
    public void named(Talker talker) {
        overs.name(new Talker(talker.radio(), talker.alias(), emergencies.includes(talker.radio()), 0));
    }

    MdcEmergencies emergencies() {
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

    private void write(short[] frame, boolean carrier, boolean madeUp) {
        System.arraycopy(frame, 0, incoming.samples(), 0, AudioLine.FRAME_SAMPLES);
        chain.write(incoming.madeUp(madeUp).with(carrier ? AudioFrame.Signal.PRESENT : AudioFrame.Signal.ABSENT));
    }

    private void read(MdcPacket packet) {
        bursts.increment();
        RadioId radio = RadioId.fromWire(packet.unit()).orElse(null);
        if (packet.isLeadingId()) {
            named(Talker.of(radio, false));
        } else if (packet.isTrailingId()) {
            overs.nameAtEnd(Talker.of(radio, emergencies.includes(radio)));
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
