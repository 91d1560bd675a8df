package org.crosspatch.media.net;

import io.netty.channel.IoHandlerFactory;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.LinuxSocket;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;

/** The two ways to reach the system's sockets. Each binds before Netty has the socket, so that nobody waits for a loop. */
enum Transport {
    EPOLL {
        @Override
        IoHandlerFactory ioHandlers() {
            return EpollIoHandler.newFactory();
        }

        @Override
        DatagramChannel bind(InetSocketAddress local) throws IOException {
            LinuxSocket socket =
                    LinuxSocket.newSocketDgram(isIpv4(local) ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6);
            try {
                socket.bind(local);
                return new EpollDatagramChannel(socket.intValue());
            } catch (IOException | RuntimeException e) {
                socket.close();
                throw e;
            }
        }
    },
    NIO {
        @Override
        IoHandlerFactory ioHandlers() {
            return NioIoHandler.newFactory();
        }

        @Override
        DatagramChannel bind(InetSocketAddress local) throws IOException {
            var socket = java.nio.channels.DatagramChannel.open(
                    isIpv4(local) ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
            try {
                return new NioDatagramChannel(socket.bind(local));
            } catch (IOException | RuntimeException e) {
                socket.close();
                throw e;
            }
        }
    };

    static Transport best() {
        return Epoll.isAvailable() ? EPOLL : NIO;
    }

    abstract IoHandlerFactory ioHandlers();

    abstract DatagramChannel bind(InetSocketAddress local) throws IOException;

    private static boolean isIpv4(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address;
    }
}
