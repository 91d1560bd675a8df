package org.crosspatch.gateway.calls;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.gateway.web.SiteApi;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;

/**
 * A real gateway of the domain {@code lmr.example} on free loopback ports, between a simulated MCPTT system and radio
 * equipment. Add channels and parties, {@link #start} it with the rest of its configuration, and close it to stop them all.
 *
 * <pre>
 * FarEnd station = site.channel("ridge", DfsiStation.start());
 * HostedGroup server = site.mcptt().group("sip:incident@mc.example");
 * site.start("groups: [{id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 291}]}]");
 * server.invite("sip:fire@lmr.example");
 * </pre>
 */
public final class Site implements AutoCloseable {
    /** The gateway passes over those that are in use. */
    private static final int MEDIA_PORTS = 200;

    static {
        Codecs.warmUp();
    }

    private final InetSocketAddress sipAddress = Loopback.freeAddress();
    private final McpttSystem mcptt;
    private final Path folder;
    private final CertificateAuthority authority;
    private final Map<String, String> channels = new LinkedHashMap<>();
    private final List<FarEnd> farEnds = new ArrayList<>();
    private final List<String> systemKeys = new ArrayList<>();
    private final List<GroupEvent> events = new CopyOnWriteArrayList<>();
    private Duration jitterBuffer = Duration.ofMillis(400);
    private Duration holdTime = MediaConfig.DEFAULT_HOLD_TIME;
    private String maxCalls = "";
    private int firstPort = ThreadLocalRandom.current().nextInt(14_000, 17_000);
    private int lastPort = firstPort + MEDIA_PORTS;
    private Gateway gateway;
    private SiteApi api;

    public Site() {
        this(null);
    }

    /** With an authority, all SIP goes over TLS, and the gateway's PEM files are in {@link #folder}. */
    public Site(CertificateAuthority authority) {
        this.authority = authority;
        try {
            folder = Files.createTempDirectory("crosspatch-site");
            if (authority == null) {
                mcptt = McpttSystem.start(sipAddress, "sip:iwf@lmr.example");
            } else {
                authority.issue("lmr.example").write(folder.resolve("gateway.pem"));
                authority.write(folder.resolve("partners.pem"));
                mcptt = McpttSystem.start(
                        sipAddress, "sip:iwf@lmr.example", authority.identity(authority.issue(McpttSystem.DOMAIN)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        systemKeys.addAll(mcptt.settings());
    }

    public Path folder() {
        return folder;
    }

    public InetSocketAddress sipAddress() {
        return sipAddress;
    }

    public McpttSystem mcptt() {
        return mcptt;
    }

    /** Adds a channel to a far end, which is closed with the site. */
    public <T extends FarEnd> T channel(String name, T farEnd) {
        return channel(name, farEnd, farEnd.channel());
    }

    public <T extends FarEnd> T channel(String name, T farEnd, ChannelSettings settings) {
        farEnds.add(farEnd);
        channel(name, settings);
        return farEnd;
    }

    /** Adds a channel whose far end the test runs itself. */
    public void channel(String name, ChannelSettings settings) {
        channel(name, settings.yaml(name));
    }

    /** Adds a channel by its entry in the configuration. */
    public void channel(String name, String yaml) {
        channels.put(name, yaml);
    }

    /** Adds or replaces a key of the MCPTT system's entry, such as {@code mutual-aid: trusted}. */
    public Site systemKey(String yaml) {
        systemKeys.removeIf(line -> line.startsWith(yaml.substring(0, yaml.indexOf(':') + 1)));
        systemKeys.add(yaml);
        return this;
    }

    /** Without this it is 400 ms, so that a talker whom a busy machine holds up is not concealed. */
    public Site jitterBuffer(Duration time) {
        jitterBuffer = time;
        return this;
    }

    /** The longest jitter buffer and hold time, so that speech which a busy machine holds up is late, and not lost. */
    public Site ridingOutStalls() {
        return jitterBuffer(Duration.ofSeconds(1)).holdTime(Duration.ofSeconds(30));
    }

    public Site maxCalls(int calls) {
        maxCalls = ", max-calls: " + calls;
        return this;
    }

    /** Without this it has 200, at a random place. */
    public Site mediaPorts(int first, int last) {
        firstPort = first;
        lastPort = last;
        return this;
    }

    public Site holdTime(Duration time) {
        holdTime = time;
        return this;
    }

    /**
     * Starts the gateway, and waits until every channel is linked.
     *
     * @param yaml any of {@code groups}, {@code identities} and {@code floor}
     */
    public void start(String yaml) {
        try {
            gateway = Gateway.start(Configuration.load(configure(yaml)), Gateway.Options.NONE.withEvents(events::add));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ConfigurationException e) {
            throw new AssertionError(e.mistakes().toString(), e);
        }
        farEnds.forEach(farEnd -> farEnd.awaitLink(Wait.LIMIT));
        channels.keySet().forEach(name -> Wait.until(name + " is linked", () -> gateway.isLinked(name)));
    }

    /** Writes the configuration that {@link #start} would use, for a gateway in a process of its own. */
    public Path configure(String yaml) throws IOException {
        return Files.writeString(folder.resolve("crosspatch.yaml"), ownKeys() + yaml);
    }

    public boolean isMediaPort(int port) {
        return port >= firstPort && port <= lastPort;
    }

    /** The gateway's HTTP API, which is served from when it is first asked for. */
    public synchronized SiteApi api() {
        if (api == null) {
            api = new SiteApi(gateway);
        }
        return api;
    }

    public Gateway gateway() {
        return gateway;
    }

    /** One of the gateway's counters. */
    public long count(String name, String source) {
        return gateway.monitor().count(name, source);
    }

    /** The sentences of the gateway's events of one kind, oldest first. */
    public List<String> events(GroupEvent.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(GroupEvent::sentence)
                .toList();
    }

    public void awaitEvent(GroupEvent.Kind kind) {
        Wait.until("the gateway reports " + kind, () -> !events(kind).isEmpty());
    }

    @Override
    public void close() throws IOException {
        if (api != null) {
            api.close();
        }
        if (gateway != null) {
            gateway.close();
        }
        farEnds.forEach(FarEnd::close);
        mcptt.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private String ownKeys() {
        return """
                gateway: {domain: lmr.example, hold-time: %dms%s}
                sip: {%s}
                media: {ports: %d-%d, jitter-buffer: %dms}
                systems: [{name: county, %s}]
                channels: [%s]
                """.formatted(
                        holdTime.toMillis(),
                        maxCalls,
                        (authority == null
                                        ? "listen: 'udp://%s'"
                                        : "listen: ['udp://%1$s', 'tls://%1$s'], tls: {certificate: gateway.pem, trust: partners.pem}")
                                .formatted(Loopback.spell(sipAddress)),
                        firstPort,
                        lastPort,
                        jitterBuffer.toMillis(),
                        String.join(", ", systemKeys),
                        String.join(", ", channels.values()));
    }
}
