package org.crosspatch.analog.rtp;

import java.util.Optional;
import org.crosspatch.media.dsp.G711;

/** The two kinds of G.711, under their names in RTP. */
public enum G711Law {
    PCMU(0),
    PCMA(8);

    private final int payloadType;

    /** Made once, as a law is looked up for every packet. */
    private final Optional<G711Law> found = Optional.of(this);

    G711Law(int payloadType) {
        this.payloadType = payloadType;
    }

    public static Optional<G711Law> of(int payloadType) {
        return payloadType == PCMU.payloadType
                ? PCMU.found
                : payloadType == PCMA.payloadType ? PCMA.found : Optional.empty();
    }

    public int payloadType() {
        return payloadType;
    }

    byte compress(short sample) {
        return this == PCMU ? G711.toMuLaw(sample) : G711.toALaw(sample);
    }

    short expand(byte code) {
        return this == PCMU ? G711.fromMuLaw(code) : G711.fromALaw(code);
    }
}
