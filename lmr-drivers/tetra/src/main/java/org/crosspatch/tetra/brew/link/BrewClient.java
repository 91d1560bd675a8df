package org.crosspatch.tetra.brew.link;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshaker;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakerFactory;
import io.netty.handler.codec.http.websocketx.WebSocketVersion;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Logs in to a core, and does so again whenever the connection is lost. Each step has a connection of its own. */
@SuppressWarnings("FutureReturnValueIgnored") // Each connection is watched through its close future.
public final class BrewClient implements BrewLink {
    /** Cores shut out those who keep trying a wrong login. */
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(30);

    private static final Pattern PATH = Pattern.compile("/[\\w.~/?=&:+-]{0,1000}");
    private static final String CHECK_ADDRESS = "Check the channel's core address, and the network to it.";

    private final CoreAddress core;
    private final @Nullable Credentials login;
    private final Duration pause;
    private final LinkThread thread;
    private @Nullable SslContext tls;

    private BrewClient(CoreAddress core, @Nullable Credentials login, Duration pause, LinkThread thread) {
        this.core = core;
        this.login = login;
        this.pause = pause;
        this.thread = thread;
    }

    /** Starts logging in, with {@code pause} between one attempt and the next. */
    public static BrewLink open(CoreAddress core, @Nullable Credentials login, Duration pause, LinkThread thread) {
        BrewClient client = new BrewClient(core, login, pause, thread);
        thread.loop().execute(() -> client.askForPath(null));
        return client;
    }

    @Override
    public void close() {
        thread.close();
    }

    private void askForPath(@Nullable String authorization) {
        FullHttpRequest request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, core.path());
        request.headers().add(commonHeaders()).set("Connection", "close");
        if (authorization != null) {
            request.headers().set("Authorization", authorization);
        }
        new Step(connection -> connection.writeAndFlush(request), (connection, response) -> {
                    connection.close();
                    onLoginAnswer(response, authorization != null);
                })
                .start();
    }

    private void onLoginAnswer(FullHttpResponse response, boolean loggedIn) {
        HttpResponseStatus status = response.status();
        String body = response.content().toString(StandardCharsets.UTF_8).strip();
        if (status.equals(HttpResponseStatus.OK) && PATH.matcher(body).matches()) {
            openWebSocket(body);
        } else if (status.equals(HttpResponseStatus.UNAUTHORIZED) && !loggedIn) {
            answerChallenge(response);
        } else if (status.equals(HttpResponseStatus.UNAUTHORIZED) || status.equals(HttpResponseStatus.FORBIDDEN)) {
            refused("refuses the login.", "Check user and password with the core's operator.");
        } else if (status.equals(HttpResponseStatus.TOO_MANY_REQUESTS)) {
            refused("has had too many logins from here.", "Check user and password, then wait.");
        } else if (status.equals(HttpResponseStatus.UPGRADE_REQUIRED)) {
            refused("does not take version 1 of Brew.", "Ask the core's operator which version it needs.");
        } else {
            retry(pause, "does not answer as a Brew core does (HTTP status " + status.code() + ").", CHECK_ADDRESS);
        }
    }

    private void answerChallenge(FullHttpResponse response) {
        Optional<Digest> challenge = response.headers().getAll(HttpHeaderNames.WWW_AUTHENTICATE).stream()
                .flatMap(header -> Digest.parse(header).stream())
                .filter(Digest::usesMd5)
                .findFirst();
        if (login == null) {
            refused("wants a login.", "Give the channel a user and a password.");
        } else if (challenge.isEmpty()) {
            refused("wants another kind of login than Brew's, which is Digest with MD5.", CHECK_ADDRESS);
        } else {
            askForPath(challenge
                    .get()
                    .answer(login, core.path(), UUID.randomUUID().toString().replace("-", "")));
        }
    }

    private void openWebSocket(String path) {
        WebSocketClientHandshaker handshaker = WebSocketClientHandshakerFactory.newHandshaker(
                URI.create((core.tls() ? "wss://" : "ws://") + core.authority() + path),
                WebSocketVersion.V13,
                WebSocketPeer.SUBPROTOCOL,
                false,
                commonHeaders(),
                WebSocketPeer.MAX_MESSAGE);
        new Step(handshaker::handshake, (connection, response) -> {
                    // Some cores do not repeat the subprotocol.
                    response.headers().set(HttpHeaderNames.SEC_WEBSOCKET_PROTOCOL, WebSocketPeer.SUBPROTOCOL);
                    handshaker.finishHandshake(connection, response);
                    connection.pipeline().remove(Step.class);
                    thread.adopt(connection, core.authority());
                    connection.closeFuture().addListener(done -> startAgain(pause));
                })
                .start();
    }

    /** Made once, as reading the trusted certificates is slow. */
    private SslContext tls() throws SSLException {
        if (tls == null) {
            tls = SslContextBuilder.forClient()
                    .endpointIdentificationAlgorithm("HTTPS")
                    .build();
        }
        return tls;
    }

    private HttpHeaders commonHeaders() {
        return new DefaultHttpHeaders()
                .set("Host", core.authority())
                .set("User-Agent", "Crosspatch")
                .set("X-Brew-Version", "1");
    }

    private void refused(String problem, String remedy) {
        retry(pause.compareTo(PAUSE_AFTER_REFUSAL) > 0 ? pause : PAUSE_AFTER_REFUSAL, problem, remedy);
    }

    private void retry(Duration after, String problem, String remedy) {
        thread.tell(events -> events.failed("The core at " + core.authority() + " " + problem, remedy));
        startAgain(after);
    }

    private void startAgain(Duration after) {
        if (!thread.isClosed()) {
            thread.after(after, () -> askForPath(null));
        }
    }

    /** One request and its answer. Whatever else becomes of the connection, the login starts again. */
    private final class Step extends SimpleChannelInboundHandler<FullHttpResponse> {
        private final Consumer<Channel> ask;
        private final BiConsumer<Channel, FullHttpResponse> onAnswer;
        private boolean settled;

        Step(Consumer<Channel> ask, BiConsumer<Channel, FullHttpResponse> onAnswer) {
            this.ask = ask;
            this.onAnswer = onAnswer;
        }

        /** A name is looked up on the link's own thread, which has nothing else to do until then. */
        void start() {
            if (thread.isClosed()) {
                return;
            }
            ChannelFuture connecting = new Bootstrap()
                    .group(thread.loop())
                    .channel(NioSocketChannel.class)
                    .option(ChannelOption.TCP_NODELAY, true)
                    .handler(new ChannelInitializer<SocketChannel>() {
                        @Override
                        protected void initChannel(SocketChannel connection) throws SSLException {
                            initPipeline(connection);
                        }
                    })
                    .connect(core.bareHost(), core.port());
            Channel connection = connecting.channel();
            Future<?> deadline =
                    thread.after(LinkThread.STEP_LIMIT, () -> fail(connection, "does not answer.", CHECK_ADDRESS));
            connecting.addListener(done -> {
                if (done.isSuccess()) {
                    ask.accept(connection);
                } else {
                    deadline.cancel(false);
                    boolean unknown = done.cause() instanceof UnknownHostException;
                    fail(
                            connection,
                            unknown ? "has a name that DNS does not know." : "cannot be reached.",
                            CHECK_ADDRESS);
                }
            });
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
            if (response.decoderResult().isFailure()) {
                fail(context.channel(), "does not answer in HTTP.", CHECK_ADDRESS);
            } else if (!settled) {
                onAnswer.accept(context.channel(), response);
                settled = true;
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            fail(
                    context.channel(),
                    "hung up during the login.",
                    "Check whether its address starts with http or https.");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause instanceof SSLException || cause.getCause() instanceof SSLException) {
                fail(
                        context.channel(),
                        "has no TLS, or a certificate that is not trusted for that name.",
                        "Check the address, the gateway's clock and the certificates that its system trusts.");
            } else {
                fail(context.channel(), "broke off the login, or refused the WebSocket.", CHECK_ADDRESS);
            }
        }

        private void initPipeline(SocketChannel connection) throws SSLException {
            if (core.tls()) {
                connection.pipeline().addLast(tls().newHandler(connection.alloc(), core.bareHost(), core.port()));
            }
            connection
                    .pipeline()
                    .addLast(new HttpClientCodec(), new HttpObjectAggregator(LinkThread.MAX_HTTP_BODY), this);
        }

        private void fail(Channel connection, String problem, String remedy) {
            if (!settled) {
                settled = true;
                connection.close();
                retry(pause, problem, remedy);
            }
        }
    }
}
