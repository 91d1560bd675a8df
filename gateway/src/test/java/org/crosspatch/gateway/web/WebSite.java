package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.MovableClock;
import org.crosspatch.web.WebServer;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;

/** A real gateway with its web server on loopback, beside a simulated MCPTT system and base station. */
final class WebSite implements AutoCloseable {
    static final String PASSWORD = "correct horse battery";
    static final String FIRE = "sip:fire@lmr.example";
    static final String ANA = "sip:ana@mc.example";

    final MovableClock clock = new MovableClock();
    final FarEnd station = DfsiStation.start();
    final McpttSystem mcptt;
    final Path file;
    final Path stateDir;
    final WebServer web;
    final Gateway gateway;
    private final List<String> console = new CopyOnWriteArrayList<>();

    /** It has ports of its own, and nothing else. */
    static WebSite blank() {
        return with(stateDir -> {}, site -> "");
    }

    /** The group {@link #FIRE} joins the station's talkgroup 291 with the user {@link #ANA}. */
    static WebSite patched() {
        return patched(stateDir -> {});
    }

    /** The same, with something done to the state folder before the start. */
    static WebSite patched(Consumer<Path> prepare) {
        WebSite patched = with(prepare, site -> """
                systems:
                  - {name: county, %s}
                channels:
                  - %s
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: ridge, id: 291}]
                    members: [{id: 'sip:ana@mc.example', affiliated: yes, priority: 9, may: [join, Initiate]}]
                identities:
                  - {radio: 43981, mcptt: 'sip:engine7@lmr.example', alias: Engine 7}
                """.formatted(
                String.join(", ", site.mcptt.settings()), site.station.channel().yaml("ridge")));
        patched.mcptt.client(ANA);
        patched.station.awaitLink(Wait.LIMIT);
        Wait.until("the station is linked", () -> patched.gateway.isLinked("ridge"));
        return patched;
    }

    static WebSite with(Function<WebSite, String> yaml) {
        return with(folder -> {}, yaml);
    }

    private static WebSite with(Consumer<Path> prepare, Function<WebSite, String> yaml) {
        try {
            return new WebSite(prepare, yaml);
        } catch (IOException | ConfigurationException e) {
            throw new AssertionError(e);
        }
    }

    private WebSite(Consumer<Path> prepare, Function<WebSite, String> yaml) throws IOException, ConfigurationException {
        Codecs.warmUp();
        InetSocketAddress sip = Loopback.freeAddress();
        int firstPort = ThreadLocalRandom.current().nextInt(14_000, 17_000);
        mcptt = McpttSystem.start(sip, "sip:iwf@lmr.example");
        file = Files.createTempDirectory("crosspatch-web").resolve("crosspatch.yaml");
        stateDir = file.resolveSibling("state");
        Files.writeString(file, """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://%s'}
                media: {ports: %d-%d, jitter-buffer: 400ms}
                """.formatted(Loopback.spell(sip), firstPort, firstPort + 200) + yaml.apply(this));
        prepare.accept(stateDir);
        gateway = Gateway.start(Configuration.load(file));
        web = WebServer.start(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                stateDir,
                gateway.backend(),
                console::add,
                clock);
    }

    Monitor monitor() {
        return gateway.monitor();
    }

    /** As it was printed on the console. */
    String setupCode() {
        return console.get(0).replaceAll(".* ", "");
    }

    /** One of the values that the MCPTT system's administrator would give. */
    String system(String key) {
        return mcptt.settings().stream()
                .filter(line -> line.startsWith(key))
                .findAny()
                .orElseThrow()
                .substring(key.length() + 2)
                .replace("'", "");
    }

    CompletableFuture<Void> radioTalks(boolean emergency, double seconds) {
        return station.talk(
                new TalkgroupId(291),
                new RadioId(43981),
                emergency,
                Sounds.unbroken(seconds).samples());
    }

    /** An over from the radio, of whole P25 units, must reach {@link #ANA} with every frame. */
    void assertAnOverArrivesWhole(int units) {
        int frames = units * 9;
        List<byte[]> speech =
                ChannelFarEnd.encode(Codec.IMBE, Sounds.unbroken(frames * 0.02).samples());
        station.talk(new TalkgroupId(291), new RadioId(43981), false, speech.subList(0, frames))
                .join();
        assertThat(mcptt.client(ANA).awaitOver().frames().size())
                .as("frames heard")
                .isBetween(frames, frames + 3);
    }

    Visitor stranger() {
        try {
            return new Visitor(web.url(), Files.readString(stateDir.resolve("web/tls.pem")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name of an account with this role, which is made if need be. */
    String account(Role role) {
        String name = ValueTypes.spell(role);
        try {
            Accounts accounts = Accounts.in(stateDir);
            if (accounts.list().stream().noneMatch(account -> account.name().equals(name))) {
                accounts.create(name, PASSWORD, role);
            }
            return name;
        } catch (RefusedException e) {
            throw new AssertionError(e);
        }
    }

    Visitor signedIn(Role role) {
        Visitor visitor = stranger();
        assertThat(visitor.signIn(account(role), PASSWORD).status()).isEqualTo(303);
        return visitor;
    }

    Visitor withToken(Role role) {
        Visitor visitor = stranger();
        try {
            visitor.headers.put(
                    "Authorization",
                    "Bearer "
                            + Accounts.in(stateDir)
                                    .createToken(UUID.randomUUID().toString(), role, account(Role.ADMIN)));
            return visitor;
        } catch (RefusedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        web.close();
        gateway.close();
        station.close();
        mcptt.close();
        try (Stream<Path> files = Files.walk(file.getParent())) {
            for (Path each : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
