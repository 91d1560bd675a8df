package org.crosspatch.core.media;

import java.util.Optional;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;

/** The talk path and the radio channels, as the core commands them. No method blocks; callbacks come on the control loop. */
public interface MediaPlane {
    /** Binds the speech and floor ports of one MCPTT leg; empty if the range has none left. Those of a leg that was just closed count as free. */
    Optional<LegMedia> openLeg(CallId call, MediaNetwork network, LegMedia.Listener listener);

    /** Whether there is a valid key to protect floor control with, on the hop to the partner system of this name. */
    boolean hasKeyOf(String system);

    /** The transmitter of a configured talkgroup. The same talkgroup always gives the same outlet. */
    Outlet outlet(Talkgroup talkgroup);

    /** See {@link RadioChannel#sharesOneTransmitter}. It is known by the time that the link is reported up. */
    boolean sharesOneTransmitter(String channel);

    /** False only if the channel's driver says that it cannot. */
    boolean mayCarry(String channel, Capability capability);

    /** See {@link RadioChannel#callChanged}. */
    void callChanged(Talkgroup talkgroup, boolean active, boolean emergency);

    /** See {@link RadioChannel#alert}. */
    void alert(Talkgroup talkgroup, Talker from, boolean raised);
}
