package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.config.machine.LocalAddresses;

/** The two ends of the mirror, as this machine sees them. */
record PairAddresses(InetSocketAddress own, InetSocketAddress other) {
    /** Both machines have the same file, so each finds itself in it by its address. */
    static PairAddresses among(List<InetSocketAddress> pair) throws IOException {
        List<InetSocketAddress> own = pair.stream()
                .filter(member -> LocalAddresses.contains(member.getAddress()))
                .toList();
        if (own.size() != 1) {
            throw new IOException("Exactly one address in standby.pair must be this machine's, but " + own.size()
                    + " are. 'ip address' lists those that it has.");
        }
        return new PairAddresses(own.get(0), pair.get(1 - pair.indexOf(own.get(0))));
    }
}
