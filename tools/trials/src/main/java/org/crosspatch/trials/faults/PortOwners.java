package org.crosspatch.trials.faults;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.radio.ChannelFarEnd;

/** Tells from an IP packet's ports which side of the gateway it is on and which way it goes, since all share one address. */
final class PortOwners {
    enum Side {
        RADIO,
        MCPTT
    }

    /** An internal packet stays within one far end. */
    record Flow(Side side, boolean toGateway, boolean internal) {}

    private final Site site;
    private final Set<ChannelFarEnd> farEnds = new HashSet<>();
    private final Set<Integer> gateway = new HashSet<>();
    private final Set<Integer> tcpServers = new HashSet<>();
    private final Set<Integer> mcptt = new HashSet<>();

    PortOwners(Site site) {
        this.site = site;
        gateway.add(site.sipAddress().getPort());
        mcptt.add(site.sipAddress().getPort());
    }

    void add(ChannelFarEnd far, McpttEndpoint party) {
        farEnds.add(far);
        mcptt.addAll(party.mediaPorts());
        far.channel().settings().singles().forEach((key, value) -> {
            if (key.endsWith("listen")) {
                gateway.add(portOf(value));
            } else if (key.equals("core") || key.equals("serial.tcp")) {
                tcpServers.add(portOf(value));
            }
        });
    }

    /** UDP and TCP both begin with the two ports. */
    Flow flowOf(ByteBuffer ipPacket) {
        int headerBytes = (ipPacket.get(0) & 0x0f) * 4;
        int from = ipPacket.getChar(headerBytes);
        int to = ipPacket.getChar(headerBytes + 2);
        return new Flow(
                mcptt.contains(from) || mcptt.contains(to) ? Side.MCPTT : Side.RADIO,
                gateway.contains(to) || site.isMediaPort(to) || tcpServers.contains(from) || isFar(from),
                isFar(from) && isFar(to));
    }

    private boolean isFar(int port) {
        return farEnds.stream().anyMatch(far -> far.hasUdpPort(port));
    }

    private static int portOf(String address) {
        return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
    }
}
