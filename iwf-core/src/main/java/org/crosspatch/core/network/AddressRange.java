package org.crosspatch.core.network;

import java.net.InetAddress;
import java.util.stream.IntStream;

/** The addresses whose first {@code prefixLength} bits are those of {@code base}. */
public record AddressRange(InetAddress base, int prefixLength) {
    public static AddressRange only(InetAddress address) {
        return new AddressRange(address, address.getAddress().length * Byte.SIZE);
    }

    public boolean contains(InetAddress address) {
        byte[] wanted = base.getAddress();
        byte[] given = address.getAddress();
        return wanted.length == given.length
                && IntStream.range(0, prefixLength)
                        .allMatch(bit -> ((wanted[bit / 8] ^ given[bit / 8]) & (0x80 >> (bit % 8))) == 0);
    }
}
