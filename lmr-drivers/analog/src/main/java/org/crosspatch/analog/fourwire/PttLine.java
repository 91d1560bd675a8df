package org.crosspatch.analog.fourwire;

import java.util.function.Consumer;
import org.crosspatch.toolkit.audio.AudioLine;

/** An audio line with a PTT switch, which is on from the first frame of an over until the last has been played. */
final class PttLine implements AudioLine {
    private final AudioLine audio;
    private final Consumer<Boolean> ptt;
    private boolean keyed;

    PttLine(AudioLine audio, Consumer<Boolean> ptt) {
        this.audio = audio;
        this.ptt = ptt;
    }

    @Override
    public void send(short[] frame) {
        key(true);
        audio.send(frame);
    }

    @Override
    public void flush(Runnable sent) {
        audio.flush(() -> {
            key(false);
            sent.run();
        });
    }

    @Override
    public void abort() {
        key(false);
        audio.abort();
    }

    @Override
    public void close() {
        key(false);
        audio.close();
    }

    private void key(boolean on) {
        if (keyed != on) {
            keyed = on;
            ptt.accept(on);
        }
    }
}
