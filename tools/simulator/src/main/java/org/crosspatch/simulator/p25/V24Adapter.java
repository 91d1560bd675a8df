package org.crosspatch.simulator.p25;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Random;
import org.crosspatch.p25.v24.AdapterFrames;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.PtyPair;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;
import org.jspecify.annotations.Nullable;

/** A DVM-V24 adapter at its worst: it writes each frame in two pieces, with debug text and stray bytes between frames. */
final class V24Adapter implements Quantar.Box, SerialLine.Listener {
    private static final int BAUD = 115_200;

    /** P25 with the link up, and the three bytes past its declared length that the firmware writes. */
    private static final byte[] STATUS = HexFormat.of().parseHex("fe0c01480200000000000400000000");

    private static final byte[] DEBUG_TEXT = HexFormat.of().parseHex("fe07f169646c65fe");

    private final PtyPair cable;
    private final AdapterFrames frames = new AdapterFrames(this::frame);
    private final Random cuts = new Random(1);
    private @Nullable SerialLine line;
    private @Nullable Events station;
    private boolean polled;

    V24Adapter(PtyPair cable) {
        this.cable = cable;
    }

    @Override
    public void start(FarEndHost host, Events events) {
        station = events;
        line = SerialLine.open(new SerialOptions(cable.farPort(), BAUD), host.loop(), this);
    }

    @Override
    public void plug(boolean in) {
        if (in) {
            cable.plug();
        } else {
            cable.unplug();
            lost("The adapter is unplugged.", "");
        }
    }

    @Override
    public void send(byte[] record) {
        byte[] frame = AdapterFrames.data(record);
        int cut = 1 + cuts.nextInt(frame.length - 1);
        sendNoise(DEBUG_TEXT);
        write(Arrays.copyOfRange(frame, 0, cut));
        write(Arrays.copyOfRange(frame, cut, frame.length));
    }

    @Override
    public void sendNoise(byte[] bytes) {
        write(bytes);
    }

    @Override
    public void close() {
        Objects.requireNonNull(line).close();
        cable.close();
    }

    @Override
    public void opened() {
        frames.reset();
        polled = false;
    }

    @Override
    public void received(byte[] bytes) {
        frames.add(bytes);
    }

    @Override
    public void lost(String problem, String remedy) {
        Objects.requireNonNull(station).down(problem, remedy);
    }

    private void frame(int command, byte[] body) {
        if (command == AdapterFrames.DATA) {
            Objects.requireNonNull(station).received(body);
        } else if (command == AdapterFrames.STATUS) {
            write(STATUS);
            if (!polled) {
                polled = true;
                Objects.requireNonNull(station).up();
            }
        }
    }

    private void write(byte[] bytes) {
        Objects.requireNonNull(line).write(bytes);
    }
}
