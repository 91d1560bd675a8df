package org.crosspatch.operations.machine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crosspatch.config.problem.RefusedException;
import org.jspecify.annotations.Nullable;

/** The machine's own IPv4 settings, which only the appliance image lets the pages change. */
public interface MachineNetwork {
    /**
     * What one port is told to use.
     *
     * @param addresses each with its prefix length; none means DHCP
     * @param router empty for none
     */
    record Settings(List<String> addresses, String router, List<String> nameServers, List<String> timeServers) {}

    /** One socket at the back of the machine, with the addresses that it has now. */
    record Port(String name, String hardwareAddress, boolean hasLink, List<String> addresses, Settings settings) {}

    /** New settings, which are undone unless they are confirmed in time. */
    record Trial(String port, Duration left) {}

    record State(List<Port> ports, @Nullable Trial trial) {}

    /** Empty on a machine whose network is its administrator's business. */
    Optional<State> state() throws RefusedException;

    /** Returns a moment before the settings take effect. */
    void tryOut(String port, Settings settings) throws RefusedException;

    void confirm() throws RefusedException;

    void revert() throws RefusedException;
}
