package org.crosspatch.analog.fourwire;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.toolkit.audio.JavaSoundCard;
import org.crosspatch.toolkit.audio.SoundCard;
import org.crosspatch.toolkit.audio.SoundCardLine;
import org.crosspatch.toolkit.serial.SerialLine;

/** The {@code four-wire} driver. */
public final class FourWireDriver implements Driver {
    static final AnalogSettings KEYS = AnalogSettings.WIRED;
    static final Setting<String> SOUND_CARD = Setting.required(
            "audio.sound-card",
            ValueTypes.text(ValueType.Kind.SOUND_CARD),
            "The sound card that the radio's audio is wired to: its name, or a part that no other card's has.");
    static final Setting<String> PORT = Setting.optional(
            "serial.port",
            ValueTypes.text(ValueType.Kind.SERIAL_PORT),
            "The serial port whose pins carry PTT and COR.");
    static final Setting<SerialLine.Output> PTT = Setting.withDefault(
            "ptt", ValueTypes.choice(SerialLine.Output.class), "rts", "The pin that is raised to key the radio.");
    static final Setting<SerialLine.Input> COR = Setting.withDefault(
            "cor",
            ValueTypes.choice(SerialLine.Input.class),
            "cts",
            "The pin that shows that the radio hears a signal.");
    static final Setting<Boolean> COR_INVERTED = Setting.withDefault(
            "cor-inverted",
            ValueTypes.flag(),
            "false",
            "Whether the COR pin is low, not high, while the radio hears a signal.");

    private final SoundCard.Opener cards;
    private final SerialLine.Opener ports;

    public FourWireDriver() {
        this(JavaSoundCard::open, SerialLine::open);
    }

    /** With stand-ins for the hardware. */
    public FourWireDriver(SoundCard.Opener cards, SerialLine.Opener ports) {
        this.cards = cards;
        this.ports = ports;
    }

    @Override
    public String name() {
        return "four-wire";
    }

    @Override
    public String summary() {
        return "An analog radio, station or console wired to a sound card, with PTT and COR on a serial port.";
    }

    @Override
    public List<Setting<?>> settings() {
        return KEYS.after(SOUND_CARD, PORT, PTT, COR, COR_INVERTED);
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return TalkgroupRange.UNNUMBERED;
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(AnalogSettings.capabilities(settings));
    }

    @Override
    public List<Mistake> check(Settings settings) {
        if (settings.find(PORT).isEmpty() && settings.get(AnalogSettings.DETECT) == AnalogSettings.Detect.CARRIER) {
            return List.of(new Mistake(
                    AnalogSettings.DETECT.key(),
                    "Without a serial port there is no COR line to show that the radio hears a signal.",
                    "Add 'serial: {port: ...}', or set 'detect' to vox or tone."));
        }
        return List.of();
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) {
        return new FourWireInterface(
                        settings,
                        host,
                        listener -> SoundCardLine.open(host, settings.get(SOUND_CARD), cards, listener),
                        ports)
                .channel();
    }
}
