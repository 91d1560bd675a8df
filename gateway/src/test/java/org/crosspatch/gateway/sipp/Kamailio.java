package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;

/** A record-routing Kamailio on one loopback port, with our own configuration and none of the package's. */
record Kamailio(InetSocketAddress address, Process process) implements AutoCloseable {
    static Kamailio start(InetSocketAddress address, InetSocketAddress gateway, InetSocketAddress members, Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("kamailio.cfg"), Script.resource("kamailio.cfg"));
        Path log = folder.resolve("kamailio.log");
        Process process = new ProcessBuilder(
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
                        "udp:" + Loopback.spell(address),
                        "-A",
                        "GATEWAY=\"sip:" + Loopback.spell(gateway) + "\"",
                        "-A",
                        "MEMBERS=\"sip:" + Loopback.spell(members) + "\"")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Wait.until("Kamailio listens", () -> Sipp.isBound(address) || !process.isAlive());
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
        return new Kamailio(address, process);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
