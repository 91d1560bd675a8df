package org.crosspatch.analog.console;

import java.util.List;
import org.crosspatch.analog.rtp.G711Law;

/** A speech format as SDP names it. */
enum SdpFormat {
    PCMU(G711Law.PCMU.payloadType(), 20),
    PCMA(G711Law.PCMA.payloadType(), 20),
    TETRA(99, 60);

    private final int usualPayloadType;
    private final int packetMillis;

    SdpFormat(int usualPayloadType, int packetMillis) {
        this.usualPayloadType = usualPayloadType;
        this.packetMillis = packetMillis;
    }

    /** What a channel that is set to this format can use, best first. */
    List<SdpFormat> withAlternatives() {
        return switch (this) {
            case PCMU -> List.of(PCMU, PCMA);
            case PCMA -> List.of(PCMA, PCMU);
            case TETRA -> List.of(TETRA);
        };
    }

    int usualPayloadType() {
        return usualPayloadType;
    }

    int packetMillis() {
        return packetMillis;
    }

    String encoding() {
        return name() + "/8000";
    }
}
