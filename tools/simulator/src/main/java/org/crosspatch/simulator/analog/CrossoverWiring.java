package org.crosspatch.simulator.analog;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.crosspatch.analog.fourwire.FourWireDriver;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.media.dsp.Samples;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.SoundCard;
import org.crosspatch.toolkit.serial.SerialLine;

/** Two simulated sound cards and serial ports, wired across: each one's output to the other's input, and RTS to CTS. */
final class CrossoverWiring {
    /** Ten seconds; more is lost, as it would be to a card that nobody reads. */
    private static final int MAX_ON_WIRE = 500;

    /** A reader with more than this before it passes over silence. */
    private static final int USUAL_ON_WIRE = 4;

    /** A frame, with the sender's RTS at the time, so that a thread that is held up cannot part the two. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Moment(short[] samples, boolean rts) {
        boolean isIdle() {
            return !rts && Arrays.equals(samples, new short[samples.length]);
        }
    }

    private final End radio = new End();
    private final End gateway = new End();
    private boolean plugged = true;

    End radio() {
        return radio;
    }

    End gateway() {
        return gateway;
    }

    /** Unplugged, every card and port is gone, as when a USB hub is pulled. */
    synchronized void plug(boolean in) {
        plugged = in;
        List.of(radio, gateway).forEach(End::replug);
    }

    /** One sound card and one serial port. */
    final class End implements SerialLine {
        private final BlockingQueue<Moment> arriving = new ArrayBlockingQueue<>(MAX_ON_WIRE);
        private Consumer<Consumer<Listener>> tell = news -> {};
        private volatile boolean rts;
        private volatile boolean cts;
        private volatile short[] noise = new short[0];

        Driver driver() {
            return new FourWireDriver(name -> new Card(this), (options, loop, listener) -> {
                synchronized (CrossoverWiring.this) {
                    tell = news -> loop.execute(() -> news.accept(listener));
                    replug();
                    return this;
                }
            });
        }

        boolean isKeying() {
            return rts;
        }

        /** Adds noise to the next frame that this end records. */
        void crackle(short[] samples) {
            noise = samples;
        }

        /** The next frame off the wire, if there is one. */
        private short[] hear() {
            Moment moment = arriving.poll();
            while (moment != null && moment.isIdle() && !cts && arriving.size() > USUAL_ON_WIRE) {
                moment = arriving.poll();
            }
            if (moment == null) {
                return new short[0];
            }
            showCts(moment.rts());
            return moment.samples();
        }

        private void showCts(boolean raised) {
            synchronized (CrossoverWiring.this) {
                if (cts != raised) {
                    cts = raised;
                    tell.accept(listener -> listener.inputsChanged(raised ? Set.of(Input.CTS) : Set.of()));
                }
            }
        }

        @Override
        public boolean write(byte[] bytes) {
            return false;
        }

        @Override
        public void set(Output pin, boolean raised) {
            synchronized (CrossoverWiring.this) {
                if (pin == Output.RTS && plugged) {
                    rts = raised;
                }
            }
        }

        @Override
        public void close() {
            synchronized (CrossoverWiring.this) {
                set(Output.RTS, false);
                tell = news -> {};
            }
        }

        private End other() {
            return equals(radio) ? gateway : radio;
        }

        private void replug() {
            rts = false;
            cts = false;
            arriving.clear();
            tell.accept(
                    plugged ? Listener::opened : listener -> listener.lost("The port has gone.", "Plug it back in."));
        }
    }

    private synchronized void requirePlugged() throws IOException {
        if (!plugged) {
            throw new IOException("it is unplugged");
        }
    }

    private final class Card implements SoundCard {
        private final End end;
        private long dueNanos = System.nanoTime();

        Card(End end) throws IOException {
            requirePlugged();
            this.end = end;
        }

        @Override
        public void read(short[] samples) throws IOException {
            // A late thread does not catch up, which would empty its sender's queue.
            dueNanos = Math.max(dueNanos + AudioLine.FRAME_TIME.toNanos(), System.nanoTime());
            while (dueNanos - System.nanoTime() > 0) {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
            }
            requirePlugged();
            short[] frame = Arrays.copyOf(end.hear(), samples.length);
            short[] noise = Arrays.copyOf(end.noise, samples.length);
            end.noise = new short[0];
            for (int n = 0; n < samples.length; n++) {
                samples[n] = Samples.saturate(frame[n] + noise[n]);
            }
        }

        @Override
        public void write(short[] samples) {
            end.other().arriving.offer(new Moment(samples.clone(), end.rts));
        }

        @Override
        public void close() {
            end.arriving.clear();
        }
    }
}
