package org.crosspatch.tetra.brew.link;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.regex.Pattern;

/** Lets base stations log in. */
@SuppressWarnings("FutureReturnValueIgnored") // Each connection is watched through its close future.
public final class BrewServer implements BrewLink {
    static final int MAX_STATIONS = 64;

    // Connections that have yet to log in.
    private static final int MAX_PENDING_LOGINS = 512;
    private static final int MAX_PENDING_LOGINS_PER_ADDRESS = 64;

    private static final Pattern LOGIN_PATH = Pattern.compile("/brew/?(\\?.*)?");

    private final LinkThread thread;
    private final DigestAuthenticator authenticator;
    private final Set<PendingLogin> pendingLogins = new HashSet<>();

    private BrewServer(LinkThread thread, Credentials login) {
        this.thread = thread;
        this.authenticator = new DigestAuthenticator(login, System::nanoTime);
    }

    /** Binds at once, so that a port that is taken is known to the caller. */
    public static BrewLink open(InetSocketAddress listen, Credentials login, LinkThread thread) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(listen);
        } catch (IOException e) {
            socket.close();
            thread.close();
            throw new IOException(
                    "TCP port %d on %s is not available (%s)"
                            .formatted(listen.getPort(), listen.getHostString(), e.getMessage()),
                    e);
        }
        BrewServer server = new BrewServer(thread, login);
        server.serve(socket);
        return server;
    }

    @Override
    public void close() {
        thread.close();
    }

    private void serve(ServerSocketChannel socket) {
        ChannelFactory<ServerChannel> bound = () -> new NioServerSocketChannel(socket);
        new ServerBootstrap()
                .group(thread.loop())
                .channelFactory(bound)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel connection) {
                        accept(connection);
                    }
                })
                .register();
    }

    private void accept(SocketChannel connection) {
        InetAddress from = connection.remoteAddress().getAddress();
        if (pendingLogins.size() >= MAX_PENDING_LOGINS
                || pendingLogins.stream()
                                .filter(other -> other.from.equals(from))
                                .count()
                        >= MAX_PENDING_LOGINS_PER_ADDRESS) {
            connection.close();
            return;
        }
        PendingLogin pendingLogin = new PendingLogin(connection, from);
        pendingLogins.add(pendingLogin);
        connection.closeFuture().addListener(done -> pendingLogin.leave());
        connection
                .pipeline()
                .addLast(new HttpServerCodec(), new HttpObjectAggregator(LinkThread.MAX_HTTP_BODY), pendingLogin);
    }

    /** A connection until its one request has been answered. */
    private final class PendingLogin extends SimpleChannelInboundHandler<FullHttpRequest> {
        private final SocketChannel connection;
        private final InetAddress from;
        private final Future<?> deadline;
        private boolean answered;

        PendingLogin(SocketChannel connection, InetAddress from) {
            this.connection = connection;
            this.from = from;
            this.deadline = thread.after(LinkThread.STEP_LIMIT, connection::close);
        }

        void leave() {
            deadline.cancel(false);
            pendingLogins.remove(this);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
            if (answered) {
                return;
            }
            answered = true;
            if (request.decoderResult().isFailure() || !request.method().equals(HttpMethod.GET)) {
                refuse(
                        HttpResponseStatus.BAD_REQUEST,
                        "does not speak plain HTTP.",
                        "If it is a base station, switch its TLS off.");
            } else if (request.headers().containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)) {
                upgrade(request);
            } else if (LOGIN_PATH.matcher(request.uri()).matches()) {
                logIn(request);
            } else {
                send(response(HttpResponseStatus.NOT_FOUND, "Brew is at /brew/"));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            connection.close();
        }

        private void logIn(FullHttpRequest request) {
            DigestAuthenticator.Verdict verdict =
                    authenticator.logIn(from, request.uri(), request.headers().get(HttpHeaderNames.AUTHORIZATION, ""));
            if (verdict instanceof DigestAuthenticator.Admitted admitted) {
                send(response(HttpResponseStatus.OK, admitted.path()));
            } else if (verdict instanceof DigestAuthenticator.Challenge challenge) {
                if (challenge.wrong()) {
                    report("gave a wrong user or password.", "Set the station's login to this channel's.");
                }
                FullHttpResponse response = response(HttpResponseStatus.UNAUTHORIZED, "Log in");
                response.headers().set("WWW-Authenticate", challenge.header());
                send(response);
            } else {
                refuse(
                        HttpResponseStatus.TOO_MANY_REQUESTS,
                        "is locked out after " + DigestAuthenticator.MAX_FAILURES + " wrong logins.",
                        "Correct the station's login; it may try again within a minute.");
            }
        }

        private void upgrade(FullHttpRequest request) {
            if (!authenticator.redeem(from, request.uri())) {
                refuse(
                        HttpResponseStatus.FORBIDDEN,
                        "tried to connect without logging in.",
                        "Give the station this channel's user and password.");
            } else if (thread.peerCount() >= MAX_STATIONS) {
                refuse(
                        HttpResponseStatus.SERVICE_UNAVAILABLE,
                        "is one more than the " + MAX_STATIONS + " base stations that a channel takes.",
                        "Put it on another channel.");
            } else {
                new WebSocketServerHandshaker13(
                                request.uri(), WebSocketPeer.SUBPROTOCOL, false, WebSocketPeer.MAX_MESSAGE)
                        .handshake(connection, request);
                leave();
                connection.pipeline().remove(this);
                thread.adopt(connection, from.getHostAddress());
            }
        }

        private void refuse(HttpResponseStatus status, String problem, String remedy) {
            report(problem, remedy);
            send(response(status, status.reasonPhrase()));
        }

        private void report(String problem, String remedy) {
            thread.tell(events -> events.failed(from.getHostAddress() + " " + problem, remedy));
        }

        /** In one write, as there are base stations that take their first read for the whole answer. */
        private void send(FullHttpResponse response) {
            connection.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
        }

        private static FullHttpResponse response(HttpResponseStatus status, String body) {
            FullHttpResponse response = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, StandardCharsets.US_ASCII));
            response.headers()
                    .set("Content-Type", "text/plain")
                    .set("Content-Length", body.length())
                    .set("Connection", "close");
            return response;
        }
    }
}
