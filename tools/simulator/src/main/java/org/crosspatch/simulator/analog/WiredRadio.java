package org.crosspatch.simulator.analog;

import java.util.List;
import java.util.Map;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.toolkit.audio.Pcm;

/**
 * A radio on a simulated sound card and serial port, which only the driver that {@link #gatewayDriver} gives can reach.
 * Its one talkgroup is {@link TalkgroupId#NONE}.
 */
public final class WiredRadio extends ChannelFarEnd {

    private final CrossoverWiring wiring;

    private WiredRadio(CrossoverWiring wiring, LinkSettings ends) {
        super(
                "wired radio",
                new ChannelSettings("four-wire", ends.gateway()),
                List.of(TalkgroupId.NONE),
                host -> wiring.radio().driver().open(ends.far(), host));
        this.wiring = wiring;
    }

    public static WiredRadio start() {
        Settings wiring = Settings.of(Map.of("audio.sound-card", "simulated", "serial.port", "simulated"));
        return new WiredRadio(
                new CrossoverWiring(), new LinkSettings(wiring, wiring).withEach(Map.of("guard-time", "0"), Map.of()));
    }

    /** The {@code four-wire} driver, with this radio's wires in place of the machine's hardware. */
    public Driver gatewayDriver() {
        return wiring.gateway().driver();
    }

    @Override
    public boolean isKeyed() {
        return wiring.gateway().isKeying();
    }

    @Override
    public void dropLink() {
        wiring.plug(false);
    }

    @Override
    public void restoreLink() {
        wiring.plug(true);
    }

    /** On a wire, garbage is a crackle. */
    @Override
    protected void sendRaw(byte[] bytes) {
        wiring.gateway().crackle(Pcm.toSamples(bytes, bytes.length));
    }
}
