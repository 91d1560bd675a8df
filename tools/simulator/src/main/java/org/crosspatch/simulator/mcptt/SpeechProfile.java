package org.crosspatch.simulator.mcptt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.amrwb.AmrWbEncoder;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;

/**
 * How a party codes and packs speech. One that answers takes the packing that it is offered.
 *
 * @param framesPerPacket what it sends, and asks for with {@code ptime}
 * @param dtx whether it sends AMR-WB silence descriptors in pauses, in place of speech frames
 */
public record SpeechProfile(SpeechFormat format, int framesPerPacket, boolean dtx) {
    /** Bandwidth-efficient, any mode, one frame a packet. */
    public static final SpeechProfile AMR_WB = new SpeechProfile(SpeechFormat.amrWb(97), 1, false);

    /** P25's own frames, under an SDP name that the gateway must be told in {@code lmr-codecs}. */
    public static final SpeechProfile IMBE =
            new SpeechProfile(new SpeechFormat(98, Codec.IMBE, "IMBE", false, List.of()), 1, false);

    private static final double PAUSE_DBFS = -45;
    private static final int HANGOVER_FRAMES = 7;
    private static final int SID_PERIOD_FRAMES = 8;

    public SpeechProfile octetAligned() {
        return withFormat(true, format.modes());
    }

    /** With a {@code mode-set}, in rising order. It talks in the highest. */
    public SpeechProfile withModes(Integer... modes) {
        return withFormat(format.octetAligned(), List.of(modes));
    }

    public SpeechProfile withFramesPerPacket(int frames) {
        return new SpeechProfile(format, frames, dtx);
    }

    public SpeechProfile withDtx() {
        return new SpeechProfile(format, framesPerPacket, true);
    }

    /** A recording as frames, with the silence after it that the codec needs to play the last sample. */
    public List<byte[]> encode(Wav speech) {
        Codec codec = format.codec();
        short[] samples = speech.resampled(codec.sampleRate()).samples();
        List<byte[]> frames = new ArrayList<>();
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            encoder.useMode(mode());
            short[] padded = Arrays.copyOf(samples, samples.length + encoder.lookAheadSamples());
            int quietFrames = 0;
            for (int at = 0; at < padded.length; at += codec.frameSamples()) {
                short[] block = Arrays.copyOfRange(padded, at, at + codec.frameSamples());
                quietFrames = dtx && Level.dbfs(block) < PAUSE_DBFS ? quietFrames + 1 : 0;
                byte[] frame = new byte[codec.maxFrameBytes()];
                int length = encoder.encode(block, frame);
                frames.add(
                        quietFrames > HANGOVER_FRAMES
                                ? pause(quietFrames - HANGOVER_FRAMES - 1)
                                : Arrays.copyOf(frame, length));
            }
        }
        return frames;
    }

    /** The offered format that it answers with, if one is in its codec. */
    Optional<SpeechFormat> choose(List<SpeechFormat> offered) {
        return offered.stream()
                .filter(offer -> offer.codec() == format.codec())
                .findFirst()
                .map(offer -> new SpeechFormat(
                        offer.payloadType(),
                        offer.codec(),
                        offer.encodingName(),
                        offer.octetAligned(),
                        offer.modes().isEmpty() ? format.modes() : offer.modes()));
    }

    private int mode() {
        return format.modes().isEmpty() ? AmrWbEncoder.DEFAULT_MODE : Collections.max(format.modes());
    }

    /** Our encoder makes no descriptors, so these carry no noise parameters: only the mode, in their last bits. */
    private byte[] pause(int index) {
        if (index % SID_PERIOD_FRAMES != 0) {
            return new byte[] {FrameType.header(FrameType.NO_DATA, true)};
        }
        return new byte[] {FrameType.header(FrameType.SID, true), 0, 0, 0, 0, (byte) mode()};
    }

    private SpeechProfile withFormat(boolean aligned, List<Integer> modes) {
        return new SpeechProfile(
                new SpeechFormat(format.payloadType(), format.codec(), format.encodingName(), aligned, modes),
                framesPerPacket,
                dtx);
    }
}
