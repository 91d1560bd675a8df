package org.crosspatch.sip.stack.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.signalling.SipAddress;
import org.crosspatch.core.signalling.SipAddress.Transport;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.stack.message.IpText;

/** An endpoint's sockets. But for {@link #listen} and {@link #addresses}, it is used only on the endpoint's thread. */
public final class Transports implements AutoCloseable {
    public static final int MAX_MESSAGE_BYTES = 256 * 1024;
    public static final int MAX_CONNECTIONS = 512;
    public static final int MAX_CONNECTIONS_PER_PEER = 64;

    private static final int MAX_DATAGRAM_BYTES = 65_535;
    private static final int MAX_UNSENT_BYTES = 2 * 1024 * 1024;
    private static final WriteBufferWaterMark BACKLOG = new WriteBufferWaterMark(MAX_UNSENT_BYTES, MAX_UNSENT_BYTES);
    private static final Duration CONNECT_TIME_LIMIT = Duration.ofSeconds(5);

    private record Listening(Transport transport, InetSocketAddress address) {}

    /** Those who wait for one connection, and hear of its fate in the order they asked. */
    private record Waiter(Consumer<Link> onOpen, Consumer<String> onFailure) {}

    private final SipThread thread;
    private final Wiring wiring;
    private final Resolver resolver;
    private final List<Listening> listening = new CopyOnWriteArrayList<>();
    private final List<UdpPort> udpPorts = new CopyOnWriteArrayList<>();
    private final Set<TcpConnection> accepted = new HashSet<>();
    private final Map<InetSocketAddress, TcpConnection> opened = new HashMap<>();
    private final Map<InetSocketAddress, List<Waiter>> opening = new HashMap<>();

    public Transports(SipThread thread, Loop loop, Inbox inbox, Tap tap, Function<String, Counter> counters) {
        this.thread = thread;
        this.wiring = new Wiring(loop, inbox, tap, counters);
        this.resolver = new Resolver(thread);
    }

    /** Opens a listening socket, and waits until it is open. The exception's message is for the user. */
    public void listen(SipAddress address) throws IOException {
        InetAddress host = Resolver.lookUp(address.host())
                .orElseThrow(() -> new IOException("Cannot listen for SIP on " + address
                        + ": the name is unknown. Use one of this machine's IP addresses."));
        InetSocketAddress local = new InetSocketAddress(host, address.port());
        ChannelFuture binding = address.transport() == Transport.UDP ? bindUdp(local) : bindTcp(local);
        if (!binding.awaitUninterruptibly().isSuccess()) {
            throw new IOException(
                    "Cannot listen for SIP on " + address + ": "
                            + binding.cause().getMessage()
                            + ". Check that the address is one of this machine's and that no other program uses the port.",
                    binding.cause());
        }
        listening.add(new Listening(
                address.transport(), (InetSocketAddress) binding.channel().localAddress()));
    }

    /** The listening addresses, with the ports that the system chose for port 0. */
    public List<SipAddress> addresses() {
        return listening.stream()
                .map(each -> new SipAddress(
                        each.transport(),
                        IpText.of(each.address().getAddress()),
                        each.address().getPort()))
                .toList();
    }

    /** Finds or opens a link. Either callback may run before this returns; the failure's text says what went wrong. */
    public void open(SipAddress peer, Consumer<Link> onOpen, Consumer<String> onFailure) {
        resolver.resolve(peer.host(), found -> {
            if (found.isEmpty()) {
                onFailure.accept("the name " + peer.host() + " is not in DNS");
                return;
            }
            InetSocketAddress remote = new InetSocketAddress(found.get(), peer.port());
            if (peer.transport() == Transport.TCP) {
                connect(remote, CONNECT_TIME_LIMIT, onOpen, onFailure);
            } else {
                facing(udpPorts, UdpPort::bound, remote)
                        .ifPresentOrElse(
                                port -> onOpen.accept(port.linkTo(remote)),
                                () -> onFailure.accept("no UDP listening address can reach it"));
            }
        });
    }

    /** Finds or opens a TCP connection. */
    public void connect(
            InetSocketAddress remote, Duration timeLimit, Consumer<Link> onOpen, Consumer<String> onFailure) {
        TcpConnection existing = opened.get(remote);
        if (existing != null && existing.isOpen()) {
            onOpen.accept(existing);
            return;
        }
        List<Waiter> waiters = opening.computeIfAbsent(remote, key -> new ArrayList<>());
        waiters.add(new Waiter(onOpen, onFailure));
        if (waiters.size() > 1) {
            return;
        }
        // From a listening address, because peers know us by it.
        InetSocketAddress from = listenerFacing(remote)
                .map(each -> new InetSocketAddress(each.address().getAddress(), 0))
                .orElse(null);
        new Bootstrap()
                .group(thread.events())
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeLimit.toMillis())
                .handler(onNewChannel(Transports::tune))
                .connect(remote, from)
                .addListener((ChannelFutureListener) attempt -> onConnectEnded(remote, attempt));
    }

    /** Whether something waits for a name or a connection. */
    public boolean isOpening() {
        return !opening.isEmpty() || resolver.isBusy();
    }

    @Override
    public void close() {
        resolver.close();
    }

    private void onConnectEnded(InetSocketAddress remote, ChannelFuture attempt) {
        List<Waiter> waiters = Objects.requireNonNull(opening.remove(remote));
        if (!attempt.isSuccess()) {
            String why = "no TCP connection (" + attempt.cause().getMessage() + ")";
            waiters.forEach(
                    waiter -> SipThread.runGuarded(() -> waiter.onFailure().accept(why)));
            return;
        }
        TcpConnection connection = adopt(attempt.channel());
        opened.put(remote, connection);
        attempt.channel().closeFuture().addListener(closed -> opened.remove(remote, connection));
        waiters.forEach(waiter -> SipThread.runGuarded(() -> waiter.onOpen().accept(connection)));
    }

    private ChannelFuture bindUdp(InetSocketAddress local) {
        SocketProtocolFamily family =
                local.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        ChannelFactory<Channel> sockets = () -> new NioDatagramChannel(family);
        return new Bootstrap()
                .group(thread.events())
                .channelFactory(sockets)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES))
                .option(ChannelOption.SO_RCVBUF, MAX_UNSENT_BYTES)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG)
                .handler(onNewChannel(channel -> {
                    UdpPort port = new UdpPort(channel, wiring);
                    channel.pipeline().addLast(port);
                    udpPorts.add(port);
                }))
                .bind(local);
    }

    private ChannelFuture bindTcp(InetSocketAddress local) {
        return new ServerBootstrap()
                .group(thread.events())
                .channel(NioServerSocketChannel.class)
                .childHandler(onNewChannel(this::accept))
                .bind(local);
    }

    private void accept(Channel channel) {
        InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        long fromPeer = accepted.stream()
                .filter(other -> other.remote().getAddress().equals(peer))
                .count();
        if (accepted.size() >= MAX_CONNECTIONS || fromPeer >= MAX_CONNECTIONS_PER_PEER) {
            channel.close().addListener(closed -> wiring.count("connections_refused"));
            return;
        }
        tune(channel);
        TcpConnection connection = adopt(channel);
        accepted.add(connection);
        channel.closeFuture().addListener(closed -> accepted.remove(connection));
    }

    private TcpConnection adopt(Channel channel) {
        InetSocketAddress ownEnd = (InetSocketAddress) channel.localAddress();
        Listening listener = listening.stream()
                .filter(each ->
                        each.transport() == Transport.TCP && each.address().getPort() == ownEnd.getPort())
                .findFirst()
                .or(() -> listenerFacing((InetSocketAddress) channel.remoteAddress()))
                .orElse(new Listening(Transport.TCP, ownEnd));
        TcpConnection connection = new TcpConnection(
                channel,
                wiring,
                new SipAddress(
                        listener.transport(),
                        IpText.of(ownEnd.getAddress()),
                        listener.address().getPort()));
        channel.pipeline().addLast(connection);
        return connection;
    }

    private Optional<Listening> listenerFacing(InetSocketAddress remote) {
        List<Listening> tcpFirst = listening.stream()
                .sorted(Comparator.comparing(each -> each.transport() != Transport.TCP))
                .toList();
        return facing(tcpFirst, Listening::address, remote);
    }

    /** The first socket that can reach a peer; a loopback socket reaches only loopback, and is preferred for it. */
    private static <T> Optional<T> facing(
            List<T> sockets, Function<T, InetSocketAddress> bound, InetSocketAddress remote) {
        InetAddress peer = remote.getAddress();
        return sockets.stream()
                .filter(socket -> canReach(bound.apply(socket).getAddress(), peer))
                .min(Comparator.comparing(
                        socket -> !bound.apply(socket).getAddress().isLoopbackAddress()));
    }

    private static boolean canReach(InetAddress local, InetAddress peer) {
        boolean dualStack = local.isAnyLocalAddress() && !(local instanceof Inet4Address);
        boolean sameFamily = local.getAddress().length == peer.getAddress().length;
        return dualStack || (sameFamily && (peer.isLoopbackAddress() || !local.isLoopbackAddress()));
    }

    private static void tune(Channel channel) {
        channel.config().setWriteBufferWaterMark(BACKLOG).setOption(ChannelOption.SO_KEEPALIVE, true);
    }

    private static ChannelHandler onNewChannel(Consumer<Channel> setUp) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                setUp.accept(channel);
            }
        };
    }
}
