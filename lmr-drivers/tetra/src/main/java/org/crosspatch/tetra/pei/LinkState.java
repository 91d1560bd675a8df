package org.crosspatch.tetra.pei;

import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.jspecify.annotations.Nullable;

/** The link is up while both the radio and its audio are. The gateway is told of each change once. */
final class LinkState {
    private final ChannelHost host;
    private boolean radioReady;
    private boolean audioReady;
    private @Nullable PeiFault radioFault;
    private @Nullable PeiFault audioFault;
    private @Nullable PeiFault reported;
    private boolean up;

    /** @param audioReady true for an audio line that has no handshake */
    LinkState(ChannelHost host, boolean audioReady) {
        this.host = host;
        this.audioReady = audioReady;
    }

    boolean isUp() {
        return up;
    }

    boolean isRadioReady() {
        return radioReady;
    }

    void setRadio(Optional<PeiFault> fault) {
        radioReady = fault.isEmpty();
        radioFault = fault.orElse(null);
        report();
    }

    void setAudio(Optional<PeiFault> fault) {
        audioReady = fault.isEmpty();
        audioFault = fault.orElse(null);
        report();
    }

    private void report() {
        boolean wasUp = up;
        up = radioReady && audioReady;
        PeiFault fault = radioFault != null ? radioFault : audioFault;
        if (up && !wasUp) {
            host.linkUp();
        } else if (fault != null && !fault.equals(reported)) {
            host.linkDown(fault.problem(), fault.remedy());
        }
        reported = fault;
    }
}
