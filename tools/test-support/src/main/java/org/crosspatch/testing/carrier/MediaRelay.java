package org.crosspatch.testing.carrier;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;

/** Debian's rtpengine, in user space, as the media half of a {@link KamailioSbc}. It sends to where packets come from. */
public final class MediaRelay implements AutoCloseable {
    private final String control;
    private final Daemon daemon;

    /** @param host the one address that it relays on */
    public MediaRelay(String host, InetSocketAddress control, Path folder) throws IOException {
        this.control = control.getAddress().getHostAddress() + ":" + control.getPort();
        // The package's own configuration listens on every address, so it is not read.
        daemon = Daemon.start(
                List.of(
                        "rtpengine",
                        "--config-file=none",
                        "--foreground",
                        "--log-stderr",
                        "--log-level=6",
                        "--table=-1",
                        "--num-threads=1",
                        "--interface=" + host,
                        "--listen-ng=" + this.control,
                        "--port-min=10000",
                        "--port-max=13999"),
                folder.resolve("rtpengine.log"),
                "Startup complete");
    }

    /** Has an SBC send every call's speech and floor control through it. */
    public KamailioSbc.Builder serve(KamailioSbc.Builder sbc) {
        return sbc.adding("""
                loadmodule "rtpengine.so"
                modparam("rtpengine", "rtpengine_sock", "udp:%s")
                modparam("rtpengine", "rtpengine_tout_ms", 5000)
                """.formatted(control), """
                if (has_body() && search_body("m=audio")) {
                  rtpengine_manage("replace-origin replace-session-connection ICE=remove");
                }
                """);
    }

    @Override
    public void close() {
        daemon.close();
    }
}
