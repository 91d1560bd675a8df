package org.crosspatch.toolkit.audio;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** A sound card through Java Sound. This adapter has not been tried on hardware. */
public final class JavaSoundCard implements SoundCard {
    private static final AudioFormat FORMAT = new AudioFormat(SAMPLE_RATE, Short.SIZE, 1, true, false);

    /** 160 ms each way, of which playback keeps less than half filled. */
    private static final int BUFFER_BYTES = SAMPLE_RATE * Short.BYTES * 160 / 1000;

    private final TargetDataLine input;
    private final SourceDataLine output;

    private JavaSoundCard(TargetDataLine input, SourceDataLine output) {
        this.input = input;
        this.output = output;
    }

    /** The names of the cards that can both record and play. It may block. */
    public static List<String> names() {
        return cards().map(Mixer.Info::getName).toList();
    }

    /** Opens the one card whose name contains the given text, in any letter case. */
    public static SoundCard open(String name) throws IOException {
        String wanted = name.toLowerCase(Locale.ROOT);
        List<Mixer.Info> matches = cards().filter(
                        card -> card.getName().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        if (matches.size() != 1) {
            List<String> names = names();
            throw new IOException(
                    names.isEmpty()
                            ? "this machine has no free sound card that records and plays"
                            : "the name must match exactly one of " + String.join(", ", names));
        }
        try {
            Mixer.Info mixer = matches.get(0);
            JavaSoundCard card = new JavaSoundCard(
                    AudioSystem.getTargetDataLine(FORMAT, mixer), AudioSystem.getSourceDataLine(FORMAT, mixer));
            card.start();
            return card;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException("it is in use, or cannot run at 48 kHz", e);
        }
    }

    @Override
    public void read(short[] samples) throws IOException {
        byte[] bytes = new byte[Short.BYTES * samples.length];
        if (input.read(bytes, 0, bytes.length) < bytes.length) {
            throw new IOException("it stopped recording");
        }
        System.arraycopy(Pcm.toSamples(bytes, bytes.length), 0, samples, 0, samples.length);
    }

    @Override
    public void write(short[] samples) throws IOException {
        byte[] bytes = Pcm.toBytes(samples);
        if (output.write(bytes, 0, bytes.length) < bytes.length) {
            throw new IOException("it stopped playing");
        }
    }

    @Override
    public void close() {
        input.close();
        output.close();
    }

    private void start() throws LineUnavailableException {
        try {
            input.open(FORMAT, BUFFER_BYTES);
            output.open(FORMAT, BUFFER_BYTES);
        } catch (LineUnavailableException | IllegalArgumentException e) {
            close();
            throw e;
        }
        input.start();
        output.start();
    }

    private static Stream<Mixer.Info> cards() {
        return Arrays.stream(AudioSystem.getMixerInfo()).filter(info -> {
            Mixer mixer = AudioSystem.getMixer(info);
            return mixer.isLineSupported(new DataLine.Info(TargetDataLine.class, FORMAT))
                    && mixer.isLineSupported(new DataLine.Info(SourceDataLine.class, FORMAT));
        });
    }
}
