package org.crosspatch.core.speech;

/** A speech format, and the one layout in which its frames pass between drivers, the talk path and the codecs. */
public enum Codec {
    /** RFC 4867 storage layout: one octet {@code FT << 3 | Q << 2}, then the frame's bits padded to an octet. */
    AMR_WB(16_000, 20, 61),
    /** P25 full rate: the 88 bits u0..u7, without error correction. */
    IMBE(8_000, 20, 11),
    /** TETRA ACELP: 137 bits in codec order, then 7 zero bits. */
    TETRA(8_000, 30, 18),
    /** G.711 mu-law. */
    PCMU(8_000, 20, 160),
    /** G.711 A-law. */
    PCMA(8_000, 20, 160),
    /** Signed 16-bit samples, little-endian. */
    PCM(8_000, 20, 320);

    private final int sampleRate;
    private final int frameMillis;
    private final int maxFrameBytes;

    Codec(int sampleRate, int frameMillis, int maxFrameBytes) {
        this.sampleRate = sampleRate;
        this.frameMillis = frameMillis;
        this.maxFrameBytes = maxFrameBytes;
    }

    public int sampleRate() {
        return sampleRate;
    }

    public int frameMillis() {
        return frameMillis;
    }

    public int frameSamples() {
        return sampleRate * frameMillis / 1000;
    }

    /** The size of every frame, except in AMR-WB, where lower modes are shorter. */
    public int maxFrameBytes() {
        return maxFrameBytes;
    }
}
