package org.crosspatch.testing.carrier;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Kamailio as a carrier's SBC between the gateway and one server, on UDP and TCP. It records its route and hides the
 * topology, is a registrar, and asks the gateway for {@link #PASSWORD}. A request is the gateway's if its From is in
 * {@code lmr.example} or is {@link #USER}'s.
 */
public final class KamailioSbc implements AutoCloseable {
    public static final String USER = "gateway";
    public static final String PASSWORD = "kept 4 the carrier";

    private final Daemon daemon;

    private KamailioSbc(Daemon daemon) {
        this.daemon = daemon;
    }

    /** One that listens at an address, and sends the gateway's requests on to a server. */
    public static Builder at(InetSocketAddress address, InetSocketAddress server) {
        return new Builder(address, server);
    }

    /** It has a line such as {@code passed INVITE} for each request that it has let through. */
    public String log() {
        return daemon.log();
    }

    public void awaitLog(String text) {
        daemon.awaitLog(text);
    }

    /** Kills it, with no word to anybody. */
    @Override
    public void close() {
        daemon.close();
    }

    public static final class Builder {
        private final InetSocketAddress address;
        private final List<String> defines = new ArrayList<>();
        private List<String> launcher = List.of();
        private String algorithm = "MD5";
        private String modules = "";
        private String onMessage = "";

        private Builder(InetSocketAddress address, InetSocketAddress server) {
            this.address = address;
            define("SERVER", "sip:" + spell(server));
            define("LOGIN_USER", USER);
            define("LOGIN_PASSWORD", PASSWORD);
        }

        /** Sends the server's requests here. Without it, they reach the gateway only if it has registered. */
        public Builder gateway(InetSocketAddress gateway) {
            return define("GATEWAY", "sip:" + spell(gateway));
        }

        /** {@code MD5} or {@code SHA-256}. */
        public Builder algorithm(String name) {
            algorithm = name;
            return this;
        }

        /**
         * Adds to its configuration, as for a media relay.
         *
         * @param loading {@code loadmodule} and {@code modparam} lines
         * @param statements run for each request and response that it relays
         */
        public Builder adding(String loading, String statements) {
            modules = loading;
            onMessage = statements;
            return this;
        }

        /** Runs it through a command such as {@code nsenter}. */
        public Builder launchedBy(List<String> command) {
            launcher = command;
            return this;
        }

        public KamailioSbc start(Path parent) throws IOException {
            Path folder = Files.createTempDirectory(parent, "sbc");
            String text;
            try (InputStream in = Objects.requireNonNull(KamailioSbc.class.getResourceAsStream("sbc.cfg"))) {
                text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
            Path file = Files.writeString(
                    folder.resolve("kamailio.cfg"),
                    text.replace("@ALGORITHM@", algorithm)
                            .replace("@MODULES@", modules)
                            .replace("@ON_MESSAGE@", onMessage));
            List<String> own = List.of(
                    "/usr/sbin/kamailio",
                    "-DD",
                    "-E",
                    "-f",
                    file.toString(),
                    "-Y",
                    folder.toString(),
                    "-w",
                    folder.toString(),
                    "-l",
                    "udp:" + spell(address),
                    "-l",
                    "tcp:" + spell(address));
            return new KamailioSbc(Daemon.start(
                    Stream.of(launcher, own, defines).flatMap(List::stream).toList(),
                    folder.resolve("kamailio.log"),
                    "the SBC is ready"));
        }

        private Builder define(String name, String value) {
            defines.addAll(List.of("-A", name + "=\"" + value + "\""));
            return this;
        }

        private static String spell(InetSocketAddress socket) {
            return socket.getAddress().getHostAddress() + ":" + socket.getPort();
        }
    }
}
