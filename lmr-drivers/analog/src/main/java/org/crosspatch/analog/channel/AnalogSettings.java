package org.crosspatch.analog.channel;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.crosspatch.core.settings.Setting.withDefault;
import static org.crosspatch.core.settings.ValueTypes.choice;
import static org.crosspatch.core.settings.ValueTypes.decimal;
import static org.crosspatch.core.settings.ValueTypes.duration;
import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.integer;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.analog.tone.Notch;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;

/** The settings that every analog driver has. Three of them have other defaults for wires than for a network. */
public record AnalogSettings(Setting<Duration> minKeyUp, Setting<Boolean> duplex, Setting<Duration> txDelay) {
    /** How the gateway knows that the far end is transmitting. */
    public enum Detect {
        /** Packets are arriving, or the COR line is active. */
        CARRIER,
        VOX,
        TONE
    }

    /** Which ways MDC-1200 bursts go. */
    public enum Mdc {
        OFF,
        RECEIVE,
        BOTH
    }

    /** For equipment that has its own squelch and keys its own radio. */
    public static final AnalogSettings NETWORK = withDefaults("0ms", "true", "0ms");

    /** For a radio on the gateway's own sound card. */
    public static final AnalogSettings WIRED = withDefaults("100ms", "false", "240ms");

    public static final Setting<Detect> DETECT = withDefault(
            "detect",
            choice(Detect.class),
            "carrier",
            "What shows that the far end is talking: carrier (its packets, or the COR line), vox, or a console's keying tone.");
    public static final Setting<Duration> STUCK_AFTER = withDefault(
            "stuck-after",
            duration(ofSeconds(1), ofHours(1)),
            "2m",
            "A signal that lasts this long without a break is taken to be stuck, and loses the floor.");
    public static final Setting<Boolean> TONE_KEYING = withDefault(
            "tone-keying", flag(), "false", "Whether to key the station with 2175 Hz guard tone and a function tone.");

    static final Setting<Double> VOX_THRESHOLD = withDefault(
            "vox-threshold", decimal(-70, -10), "-40", "The level in dBFS above which VOX takes sound for speech.");
    static final Setting<Duration> VOX_HANG = withDefault(
            "vox-hang",
            duration(ofMillis(100), ofSeconds(5)),
            "800ms",
            "How long a pause VOX waits out before it ends the over.");
    static final Setting<Duration> LOOK_BACK = withDefault(
            "look-back",
            duration(ZERO, ofSeconds(1)),
            "200ms",
            "How much audio from before VOX or COR tripped is kept, so that the first syllable is whole.");
    static final Setting<Duration> GUARD_TIME = withDefault(
            "guard-time",
            duration(ZERO, ofSeconds(10)),
            "300ms",
            "A signal that ends within this time after the gateway unkeys is ignored; make it longer than the repeater's tail.");
    static final Setting<Double> RX_GAIN =
            withDefault("rx-gain", decimal(-30, 30), "0", "Gain in dB for audio from the radios.");
    static final Setting<Double> TX_GAIN =
            withDefault("tx-gain", decimal(-30, 30), "0", "Gain in dB for speech to the radios.");
    static final Setting<Duration> TX_TAIL = withDefault(
            "tx-tail",
            duration(ZERO, ofSeconds(2)),
            "0ms",
            "How long the transmitter stays keyed after the last word.");
    static final Setting<Integer> FUNCTION_TONE = withDefault(
            "function-tone", integer(650, 2050), "1950", "The function tone in Hz: 1950 for F1, 1850 for F2.");
    static final Setting<Double> TONE_LEVEL =
            withDefault("tone-level", decimal(-24, -1), "-6", "The peak level in dBFS of the high-level guard tone.");
    static final Setting<Mdc> MDC = withDefault(
            "mdc",
            choice(Mdc.class),
            "off",
            "MDC-1200: receive reads the radios' IDs and emergencies; both also sends them, and acknowledges emergencies.");
    static final Setting<Integer> MDC_ID = withDefault(
            "mdc-id",
            integer(1, MdcPacket.MAX_UNIT),
            "0x9999",
            "The MDC-1200 ID sent for a talker who has no number that fits.");
    static final Setting<Duration> EMERGENCY_HOLD = withDefault(
            "emergency-hold",
            duration(ZERO, ofHours(24)),
            "10m",
            "How long after its emergency burst a radio's speech is flagged, unless the emergency is cancelled sooner.");

    /** A driver's own keys, followed by these. */
    public List<Setting<?>> after(Setting<?>... own) {
        return Stream.<Setting<?>>concat(
                        Stream.of(own),
                        Stream.of(
                                DETECT,
                                VOX_THRESHOLD,
                                VOX_HANG,
                                LOOK_BACK,
                                minKeyUp,
                                GUARD_TIME,
                                duplex,
                                STUCK_AFTER,
                                RX_GAIN,
                                TX_GAIN,
                                txDelay,
                                TX_TAIL,
                                TONE_KEYING,
                                FUNCTION_TONE,
                                TONE_LEVEL,
                                MDC,
                                MDC_ID,
                                EMERGENCY_HOLD))
                .toList();
    }

    /** What MDC-1200 carries with these settings, and what the line does by itself. */
    public static Set<Capability> capabilities(Settings settings, Capability... ofTheLine) {
        Set<Capability> carried = EnumSet.noneOf(Capability.class);
        Collections.addAll(carried, ofTheLine);
        if (settings.get(MDC) != Mdc.OFF) {
            Collections.addAll(
                    carried,
                    Capability.TALKER_FROM_RADIOS,
                    Capability.EMERGENCY_FROM_RADIOS,
                    Capability.ALERT_FROM_RADIOS);
        }
        if (settings.get(MDC) == Mdc.BOTH) {
            Collections.addAll(
                    carried, Capability.TALKER_TO_RADIOS, Capability.EMERGENCY_TO_RADIOS, Capability.ALERT_TO_RADIOS);
        }
        return carried;
    }

    /** Puts a notch before a stage if guard tone is in use, whichever way it goes. */
    static AudioStage notched(Settings settings, AudioStage next) {
        return settings.get(TONE_KEYING) || settings.get(DETECT) == Detect.TONE ? new Notch(next) : next;
    }

    private static AnalogSettings withDefaults(String minKeyUp, String duplex, String txDelay) {
        return new AnalogSettings(
                withDefault(
                        "min-key-up",
                        duration(ZERO, ofSeconds(1)),
                        minKeyUp,
                        "A signal shorter than this is ignored as noise; a longer one is passed on from its start."),
                withDefault(
                        "duplex",
                        flag(),
                        duplex,
                        "Whether to listen while transmitting; turn it off if the gateway hears its own audio come back."),
                withDefault(
                        "tx-delay",
                        duration(ZERO, ofSeconds(5)),
                        txDelay,
                        "How long the transmitter is keyed before speech starts; the speech waits, and none is lost."));
    }
}
