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
import io.netty.channel.ServerChannel;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.security.GeneralSecurityException;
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
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.tls.TlsFailures;
import org.crosspatch.sip.stack.tls.TlsSession;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.jspecify.annotations.Nullable;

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

    /** @param peer as it was named, since a certificate goes with a name */
    private record Target(SipAddress peer, InetSocketAddress remote) {}

    /** Those who wait for one connection, and are told the result in the order they asked. */
    private record Waiter(Consumer<? super TcpConnection> onOpen, Consumer<String> onFailure) {}

    private final SipThread thread;
    private final TransportContext context;
    private final Resolver resolver;
    private final Handshakes handshakes;
    private final List<Listening> listening = new CopyOnWriteArrayList<>();
    private final List<UdpPort> udpPorts = new CopyOnWriteArrayList<>();
    private final Set<TcpConnection> accepted = new HashSet<>();
    private final Map<Target, TcpConnection> opened = new HashMap<>();
    private final Map<Target, List<Waiter>> opening = new HashMap<>();
    private final List<Channel> datagramSockets = new CopyOnWriteArrayList<>();
    private volatile int trafficClass;

    public Transports(
            SipThread thread,
            Loop loop,
            TransportListener transportListener,
            Tap tap,
            Function<String, Counter> counters,
            TlsSource tls) {
        this.handshakes = new Handshakes(tls, tap);
        this.thread = thread;
        this.context = new TransportContext(loop, transportListener, tap, counters);
        this.resolver = new Resolver(thread);
    }

    /** Opens a listening socket, and waits until it is open. The exception's message is for the user. */
    public void listen(SipAddress address) throws IOException {
        InetAddress host = NameServers.OF_THE_MACHINE.addressesOf(address.host()).stream()
                .findFirst()
                .orElseThrow(() -> new IOException("Cannot listen for SIP on " + address
                        + ": the name is unknown. Use one of this machine's IP addresses."));
        InetSocketAddress local = new InetSocketAddress(host, address.port());
        ChannelFuture binding =
                address.transport() == Transport.UDP ? bindUdp(local) : bindTcp(local, address.transport());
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

    /** Gives this DSCP to every datagram, and to the connections made from now on. Any thread may call it. */
    public void mark(int dscp) {
        trafficClass = dscp << 2;
        datagramSockets.forEach(socket -> socket.config().setOption(ChannelOption.IP_TOS, trafficClass));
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

    /** Sets the name servers; none means the machine's own. */
    public void useNameServers(List<InetSocketAddress> servers) {
        resolver.use(new NameServers(servers));
    }

    /** Whether it is certain, without asking, that no name server knows a name. */
    public boolean isUnknowable(String host) {
        return resolver.cannotKnow(host);
    }

    /** Gives a peer's servers, best first, perhaps before this returns. Those that no socket can reach are left out, unless all are such. */
    public void locate(SipAddress peer, Consumer<List<InetSocketAddress>> then) {
        resolver.resolve(peer, found -> {
            List<InetSocketAddress> reachable = found.stream()
                    .filter(server ->
                            facing(listening, Listening::address, server).isPresent())
                    .toList();
            then.accept(reachable.isEmpty() ? found : reachable);
        });
    }

    /** Finds or opens a link to one of a peer's servers. Either callback may run before this returns; the failure's text says what went wrong. */
    public void open(
            SipAddress peer,
            InetSocketAddress remote,
            PeerCheck check,
            Consumer<Flow> onOpen,
            Consumer<String> onFailure) {
        if (peer.transport() == Transport.TLS) {
            connect(
                    new Target(peer, remote),
                    CONNECT_TIME_LIMIT,
                    connection -> identityMismatch(connection, peer, check)
                            .ifPresentOrElse(
                                    reason -> {
                                        context.transportListener().onDistrust(remote, reason);
                                        connection.closeIfUnused();
                                        onFailure.accept(reason);
                                    },
                                    () -> onOpen.accept(connection)),
                    onFailure);
        } else if (peer.transport() == Transport.TCP) {
            connect(remote, CONNECT_TIME_LIMIT, onOpen, onFailure);
        } else {
            facing(udpPorts, UdpPort::bound, remote)
                    .ifPresentOrElse(
                            port -> onOpen.accept(port.linkTo(remote)),
                            () -> onFailure.accept("the gateway listens on no UDP address that can reach it"));
        }
    }

    /** Finds or opens a TCP connection. */
    public void connect(
            InetSocketAddress remote, Duration timeLimit, Consumer<Flow> onOpen, Consumer<String> onFailure) {
        SipAddress peer = new SipAddress(Transport.TCP, IpText.of(remote.getAddress()), remote.getPort());
        connect(new Target(peer, remote), timeLimit, onOpen, onFailure);
    }

    private void connect(
            Target target, Duration timeLimit, Consumer<? super TcpConnection> onOpen, Consumer<String> onFailure) {
        InetSocketAddress remote = target.remote();
        TcpConnection existing = opened.get(target);
        if (existing != null && existing.isOpen()) {
            onOpen.accept(existing);
            return;
        }
        List<Waiter> waiters = opening.computeIfAbsent(target, key -> new ArrayList<>());
        waiters.add(new Waiter(onOpen, onFailure));
        if (waiters.size() > 1) {
            return;
        }
        // From a listening address, because peers know us by it.
        InetSocketAddress from = listenerFacing(remote, target.peer().transport())
                .or(() -> facing(listening, Listening::address, remote))
                .map(each -> new InetSocketAddress(each.address().getAddress(), 0))
                .orElse(null);
        ChannelFactory<Channel> sockets = () -> new NioSocketChannel(SelectorProvider.provider(), familyOf(remote));
        new Bootstrap()
                .group(thread.events())
                .channelFactory(sockets)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeLimit.toMillis())
                .handler(onNewChannel(this::tune))
                .connect(remote, from)
                .addListener((ChannelFutureListener) attempt -> onConnectEnded(target, attempt));
    }

    /** Whether something waits for a name or a connection. */
    public boolean isOpening() {
        return !opening.isEmpty() || resolver.isBusy();
    }

    @Override
    public void close() {
        resolver.close();
        handshakes.close();
    }

    private void onConnectEnded(Target target, ChannelFuture attempt) {
        Channel channel = attempt.channel();
        if (!attempt.isSuccess()) {
            onUnreachable(target, "no TCP connection (" + attempt.cause().getMessage() + ")");
        } else if (target.peer().transport() == Transport.TLS) {
            secure(target, channel);
        } else {
            onReady(target, channel, adopt(channel, null));
        }
    }

    private void secure(Target target, Channel channel) {
        try {
            TlsSession tls = handshakes.start(channel, target.peer());
            TcpConnection connection = adopt(channel, tls);
            tls.afterHandshake(() -> onReady(target, channel, connection), failure -> {
                connection.fail(failure);
                onUnreachable(
                        target, TlsFailures.explain(failure).orElse("it closed the connection in the TLS handshake"));
            });
        } catch (GeneralSecurityException e) {
            refuse(channel, e);
            onUnreachable(target, String.valueOf(e.getMessage()));
        }
    }

    private void onReady(Target target, Channel channel, TcpConnection connection) {
        opened.put(target, connection);
        connection.startKeepAlives();
        channel.closeFuture().addListener(closed -> opened.remove(target, connection));
        Objects.requireNonNull(opening.remove(target))
                .forEach(waiter -> SipThread.runGuarded(() -> waiter.onOpen().accept(connection)));
    }

    private void onUnreachable(Target target, String why) {
        Objects.requireNonNull(opening.remove(target))
                .forEach(waiter -> SipThread.runGuarded(() -> waiter.onFailure().accept(why)));
    }

    private ChannelFuture bindUdp(InetSocketAddress local) {
        ChannelFactory<Channel> sockets = () -> new NioDatagramChannel(familyOf(local));
        return new Bootstrap()
                .group(thread.events())
                .channelFactory(sockets)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES))
                .option(ChannelOption.SO_RCVBUF, MAX_UNSENT_BYTES)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG)
                .handler(onNewChannel(channel -> {
                    UdpPort port = new UdpPort(channel, context);
                    channel.pipeline().addLast(port);
                    udpPorts.add(port);
                    datagramSockets.add(channel);
                }))
                .bind(local);
    }

    private ChannelFuture bindTcp(InetSocketAddress local, Transport transport) {
        ChannelFactory<ServerChannel> sockets =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), familyOf(local));
        return new ServerBootstrap()
                .group(thread.events())
                .channelFactory(sockets)
                .childHandler(onNewChannel(channel -> accept(channel, transport)))
                .bind(local);
    }

    private void accept(Channel channel, Transport transport) {
        InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        long fromPeer = accepted.stream()
                .filter(other -> other.remote().getAddress().equals(peer))
                .count();
        if (accepted.size() >= MAX_CONNECTIONS || fromPeer >= MAX_CONNECTIONS_PER_PEER) {
            channel.close().addListener(closed -> context.count("connections_refused"));
            return;
        }
        tune(channel);
        TlsSession tls;
        try {
            tls = transport == Transport.TLS ? handshakes.start(channel, null) : null;
        } catch (GeneralSecurityException e) {
            refuse(channel, e);
            return;
        }
        TcpConnection connection = adopt(channel, tls);
        if (tls != null) {
            tls.afterHandshake(() -> {}, connection::fail);
        }
        accepted.add(connection);
        channel.closeFuture().addListener(closed -> accepted.remove(connection));
    }

    private void refuse(Channel channel, GeneralSecurityException why) {
        context.transportListener()
                .onDistrust((InetSocketAddress) channel.remoteAddress(), String.valueOf(why.getMessage()));
        channel.close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
    }

    /** Why a trusted server is not the one that was meant. */
    private static Optional<String> identityMismatch(TcpConnection connection, SipAddress peer, PeerCheck check) {
        PeerCertificate shown = Objects.requireNonNull(connection.certificate());
        String host =
                IpLiteral.parse(peer.host()).map(InetAddress::getHostAddress).orElse(peer.host());
        boolean meant = check.recognises(shown) || shown.isFor(host) || connection.isPinned();
        return check.objection(shown)
                .or(
                        () -> meant
                                ? Optional.empty()
                                : Optional.of(
                                        "it showed the certificate of " + shown + ", which names neither " + host
                                                + " nor the system's domain. If it is the partner's, add its name to the system's tls.names"));
    }

    private TcpConnection adopt(Channel channel, @Nullable TlsSession tls) {
        Transport transport = tls == null ? Transport.TCP : Transport.TLS;
        InetSocketAddress ownEnd = (InetSocketAddress) channel.localAddress();
        Listening listener = listening.stream()
                .filter(each -> each.transport() == transport && each.address().getPort() == ownEnd.getPort())
                .findFirst()
                .or(() -> listenerFacing((InetSocketAddress) channel.remoteAddress(), transport))
                .orElse(new Listening(transport, ownEnd));
        TcpConnection connection = new TcpConnection(
                channel,
                context,
                new SipAddress(
                        listener.transport(),
                        IpText.of(ownEnd.getAddress()),
                        listener.address().getPort()),
                tls);
        channel.pipeline().addLast(connection);
        return connection;
    }

    /** A peer is never told a clear listener over TLS, nor the other way round. */
    private Optional<Listening> listenerFacing(InetSocketAddress remote, Transport transport) {
        List<Listening> tcpFirst = listening.stream()
                .filter(each -> (each.transport() == Transport.TLS) == (transport == Transport.TLS))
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

    private void tune(Channel channel) {
        channel.config().setOption(ChannelOption.IP_TOS, trafficClass);
        channel.config().setWriteBufferWaterMark(BACKLOG).setOption(ChannelOption.SO_KEEPALIVE, true);
    }

    /** Java's usual socket serves both kinds of address, but does not mark its IPv4 packets. */
    private static SocketProtocolFamily familyOf(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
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
