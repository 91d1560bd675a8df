package org.crosspatch.testing.carrier;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A name server that knows only the records that it is given, and asks nobody else. */
public final class Dnsmasq implements AutoCloseable {
    private final Daemon daemon;

    /** Starts it, with records given as options such as {@code --host-record=a.carrier.test,127.0.0.1} */
    public Dnsmasq(InetSocketAddress address, Path folder, String... records) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "/usr/sbin/dnsmasq",
                "--no-daemon",
                "--conf-file=/dev/null",
                "--no-resolv",
                "--no-hosts",
                "--local=/#/",
                "--bind-interfaces",
                "--listen-address=" + address.getAddress().getHostAddress(),
                "--port=" + address.getPort(),
                "--log-queries"));
        command.addAll(List.of(records));
        daemon = Daemon.start(command, folder.resolve("dnsmasq-" + address.getPort() + ".log"), "started, version");
    }

    /** It has a line for each query. */
    public String log() {
        return daemon.log();
    }

    @Override
    public void close() {
        daemon.close();
    }
}
