package org.crosspatch.media.net;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Linux's {@code sockaddr_in} and {@code sockaddr_in6}. */
final class Sockaddr {
    static final int MAX_BYTES = 28;
    static final short INET = 2;
    static final short INET6 = 10;

    private static final int PORT_AT = 2;
    private static final int IPV4_AT = 4;
    private static final int IPV6_AT = 8;
    private static final int SCOPE_AT = 24;

    private Sockaddr() {}

    static short family(InetAddress address) {
        return address instanceof Inet6Address ? INET6 : INET;
    }

    /** Always {@link #MAX_BYTES} long, as Linux ignores what follows a shorter kind. */
    static byte[] write(InetSocketAddress address) {
        InetAddress host = address.getAddress();
        ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES).putShort(PORT_AT, (short) address.getPort());
        bytes.order(ByteOrder.nativeOrder()).putShort(0, family(host));
        if (host instanceof Inet6Address ipv6) {
            bytes.put(IPV6_AT, host.getAddress()).putInt(SCOPE_AT, ipv6.getScopeId());
        } else {
            bytes.put(IPV4_AT, host.getAddress());
        }
        return bytes.array();
    }

    static InetSocketAddress read(byte[] sockaddr) {
        ByteBuffer bytes = ByteBuffer.wrap(sockaddr);
        int port = Short.toUnsignedInt(bytes.getShort(PORT_AT));
        boolean ipv6 = bytes.order(ByteOrder.nativeOrder()).getShort(0) == INET6;
        byte[] host = Arrays.copyOfRange(sockaddr, ipv6 ? IPV6_AT : IPV4_AT, ipv6 ? SCOPE_AT : IPV6_AT);
        int scope = ipv6 ? bytes.getInt(SCOPE_AT) : 0;
        try {
            return new InetSocketAddress(
                    scope == 0 ? InetAddress.getByAddress(host) : Inet6Address.getByAddress(null, host, scope), port);
        } catch (UnknownHostException e) {
            throw new IllegalStateException("An address has 4 or 16 bytes", e);
        }
    }
}
