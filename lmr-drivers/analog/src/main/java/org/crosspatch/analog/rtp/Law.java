package org.crosspatch.analog.rtp;

import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.media.dsp.G711;

/** The two kinds of G.711, under their names in RTP. */
public enum Law {
    PCMU(0),
    PCMA(8);

    private final int payloadType;

    Law(int payloadType) {
        this.payloadType = payloadType;
    }

    public static Optional<Law> of(int payloadType) {
        return Stream.of(values()).filter(law -> law.payloadType == payloadType).findFirst();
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
