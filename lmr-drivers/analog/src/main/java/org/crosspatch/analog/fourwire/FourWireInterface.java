package org.crosspatch.analog.fourwire;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.crosspatch.analog.channel.AnalogPath;
import org.crosspatch.analog.channel.AnalogReceiver;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.analog.channel.OnePathChannel;
import org.crosspatch.analog.channel.TalkgroupPath;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;
import org.jspecify.annotations.Nullable;

/** The sound card and the serial port of one channel. Its link is up while both work. */
final class FourWireInterface {
    /** No bytes are sent, so any speed does. */
    private static final int BAUD = 9600;

    private enum Part {
        SOUND_CARD,
        SERIAL_PORT
    }

    private record Fault(String problem, String remedy) {}

    private final Settings settings;
    private final ChannelHost host;
    private final AnalogReceiver receiver;
    private final TalkgroupPath path;
    private final @Nullable SerialLine port;
    private final boolean usesCor;
    private final Set<Part> missing = EnumSet.of(Part.SOUND_CARD);
    private final Map<Part, Fault> faults = new EnumMap<>(Part.class);
    private boolean carrier;

    FourWireInterface(
            Settings settings,
            ChannelHost host,
            Function<AudioLine.Listener, AudioLine> card,
            SerialLine.Opener ports) {
        this.settings = settings;
        this.host = host;
        usesCor = settings.get(AnalogSettings.DETECT) == AnalogSettings.Detect.CARRIER;
        receiver = new AnalogReceiver(host, TalkgroupId.NONE, FourWireDriver.KEYS, settings);
        path = new AnalogPath(
                host, FourWireDriver.KEYS, settings, receiver, new PttLine(card.apply(new Audio()), this::key));
        port = settings.find(FourWireDriver.PORT)
                .map(name -> ports.open(new SerialOptions(name, BAUD), host.loop(), new Pins()))
                .orElse(null);
        if (port != null) {
            missing.add(Part.SERIAL_PORT);
        }
    }

    RadioChannel channel() {
        return new OnePathChannel(path, () -> {
            if (port != null) {
                port.close();
            }
        });
    }

    private void key(boolean on) {
        if (port != null) {
            port.set(settings.get(FourWireDriver.PTT), on);
        }
    }

    private void works(Part part) {
        missing.remove(part);
        faults.remove(part);
        if (missing.isEmpty()) {
            path.linkUp();
            host.linkUp();
        }
        faults.values().forEach(other -> host.linkDown(other.problem(), other.remedy()));
    }

    private void fails(Part part, String problem, String remedy) {
        missing.add(part);
        faults.put(part, new Fault(problem, remedy));
        path.linkDown("the sound card or the serial port has gone.");
        host.linkDown(problem, remedy);
    }

    private final class Audio implements AudioLine.Listener {
        @Override
        public void heard(short[] frame) {
            if (missing.isEmpty()) {
                receiver.heard(frame, carrier || !usesCor);
            }
        }

        @Override
        public void up() {
            works(Part.SOUND_CARD);
        }

        @Override
        public void down(String problem, String remedy) {
            fails(Part.SOUND_CARD, problem, remedy);
        }
    }

    private final class Pins implements SerialLine.Listener {
        @Override
        public void opened() {
            key(false);
            inputsChanged(Set.of());
            works(Part.SERIAL_PORT);
        }

        @Override
        public void received(byte[] bytes) {}

        @Override
        public void lost(String problem, String remedy) {
            fails(Part.SERIAL_PORT, problem, remedy);
        }

        @Override
        public void inputsChanged(Set<SerialLine.Input> raised) {
            carrier = raised.contains(settings.get(FourWireDriver.COR)) != settings.get(FourWireDriver.COR_INVERTED);
        }
    }
}
