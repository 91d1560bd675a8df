package org.crosspatch.bench;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.bench.load.CallProbe;
import org.crosspatch.bench.load.ClientEndpoint;
import org.crosspatch.bench.load.DfsiEndpoint;
import org.crosspatch.bench.load.LoadPath;
import org.crosspatch.bench.load.RadioEndpoint;
import org.crosspatch.bench.load.ReferenceSpeech;
import org.crosspatch.bench.load.RtpEndpoint;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.radio.Loopback;

/** The far ends of a workload, and the configuration that joins them. Each path has a group and a channel to itself. */
final class BenchSite implements AutoCloseable {
    private static final String PSI = "sip:iwf@lmr.example";
    private static final String PROBE = "probe";

    /** Clear of the usual range, in case a gateway is in service on this machine. */
    private static final String MEDIA_PORTS = "10000-19999";

    private static final int IDLE_GROUP_MEMBERS = 5;
    private static final int GROUPS_A_STATION = 250;

    private final Workload workload;
    private final InetSocketAddress sipAddress = Loopback.freeAddress();
    private final InetSocketAddress webAddress = Loopback.freeAddress();
    private final McpttSystem mcptt = McpttSystem.start(sipAddress, PSI);
    private final EpollLoop radioLoop = EpollLoop.start("radios").inRealTime();
    private final List<RadioEndpoint> radios = new ArrayList<>();
    private final List<RadioEndpoint> idleStations;
    private final RadioEndpoint probeStation = new DfsiEndpoint(radioLoop, new RadioId(1));

    BenchSite(Workload workload) throws IOException {
        this.workload = workload;
        this.idleStations = Stream.<RadioEndpoint>generate(() -> new DfsiEndpoint(radioLoop, new RadioId(1)))
                .limit((idleGroups() + GROUPS_A_STATION - 1) / GROUPS_A_STATION)
                .toList();
        for (int path = 0; path < workload.paths(); path++) {
            radios.add(
                    switch (workload.radio()) {
                        case P25 -> new DfsiEndpoint(radioLoop, new RadioId(path + 1));
                        case G711 -> new RtpEndpoint(radioLoop, RtpEndpoint.G711);
                    });
        }
    }

    InetSocketAddress webAddress() {
        return webAddress;
    }

    void awaitLinks() {
        Wait.until(
                "every channel is linked",
                () -> probeStation.isLinked() && radios.stream().allMatch(RadioEndpoint::isLinked));
    }

    Client caller(int path) {
        return mcptt.client(user(name(path), 0));
    }

    /** Sets up the call of a path; empty if the gateway is too busy for it. */
    Optional<LoadPath> connect(int path, ReferenceSpeech reference) {
        List<ClientEndpoint> users =
                users(path).map(mcptt::client).map(ClientEndpoint::new).toList();
        Response response = caller(path).call(group(name(path)));
        if (CallProbe.isOverloadRefusal(response)) {
            return Optional.empty();
        }
        if (!response.isSuccess()) {
            throw new IllegalStateException("The gateway refused a call with status " + response.status() + ".");
        }
        RadioEndpoint radio = radios.get(path);
        return Optional.of(
                workload.radioTalks(path)
                        ? new LoadPath(reference, radio, users)
                        : new LoadPath(reference, users.get(0), List.of(radio)));
    }

    CallProbe probe() {
        return new CallProbe(mcptt.client(user(PROBE, 0)), group(PROBE));
    }

    boolean admitsAnEmergency() {
        return mcptt.client(user(PROBE, 0)).callInEmergency(group(PROBE)).isSuccess();
    }

    String configuration() {
        return """
                gateway: {psi: %s}
                sip: {listen: [udp://%s]}
                media: {address: 127.0.0.1, ports: %s}
                web: {listen: %s}
                systems:
                  - {name: county, %s}
                channels:
                %s
                groups:
                %s
                identities:
                %s
                """.formatted(
                        PSI,
                        Loopback.spell(sipAddress),
                        MEDIA_PORTS,
                        Loopback.spell(webAddress),
                        String.join(", ", mcptt.settings()),
                        list(channels()),
                        list(groups()),
                        list(IntStream.rangeClosed(1, workload.identities())
                                .mapToObj(radio -> "{radio: %d, mcptt: sip:unit-%<d@lmr.example, alias: Unit %<d}"
                                        .formatted(radio))));
    }

    @Override
    public void close() {
        mcptt.close();
        radioLoop.close();
    }

    private Stream<String> channels() {
        Stream<String> talking = IntStream.range(0, radios.size())
                .mapToObj(path -> radios.get(path).channel().yaml(name(path)));
        Stream<String> idle = IntStream.range(0, idleStations.size())
                .mapToObj(station -> idleStations.get(station).channel().yaml("idle-" + station));
        return Stream.of(Stream.of(probeStation.channel().yaml(PROBE)), talking, idle)
                .flatMap(entries -> entries);
    }

    private Stream<String> groups() {
        Stream<String> probe = Stream.of(groupEntry(PROBE, PROBE, probeStation.talkgroup(), Stream.of(user(PROBE, 0))));
        Stream<String> talking = IntStream.range(0, radios.size())
                .mapToObj(path ->
                        groupEntry(name(path), name(path), radios.get(path).talkgroup(), users(path)));
        Stream<String> idle = IntStream.range(0, idleGroups())
                .mapToObj(number -> groupEntry(
                        "idle-" + number,
                        "idle-" + number / GROUPS_A_STATION,
                        new TalkgroupId(number + 1),
                        IntStream.range(0, IDLE_GROUP_MEMBERS).mapToObj(member -> user("idle-" + number, member))));
        return Stream.of(probe, talking, idle).flatMap(entries -> entries);
    }

    /** Beside those of the paths and of the probe. */
    private int idleGroups() {
        return Math.max(0, workload.groups() - workload.paths() - 1);
    }

    private Stream<String> users(int path) {
        return IntStream.range(0, workload.radioTalks(path) ? workload.listeners() : 1)
                .mapToObj(member -> user(name(path), member));
    }

    private static String groupEntry(String name, String channel, TalkgroupId talkgroup, Stream<String> users) {
        return "{id: %s, ends-with-initiator: true, talkgroups: [{channel: %s%s}], members: [%s]}"
                .formatted(
                        group(name),
                        channel,
                        talkgroup.equals(TalkgroupId.NONE) ? "" : ", id: " + talkgroup,
                        users.map("{id: %s, affiliated: true, may: [initiate, join, emergency]}"::formatted)
                                .collect(Collectors.joining(", ")));
    }

    private static String list(Stream<String> entries) {
        return entries.map(entry -> "  - " + entry).collect(Collectors.joining("\n"));
    }

    private static String name(int path) {
        return "path-" + (path + 1);
    }

    private static String group(String name) {
        return "sip:" + name + "@lmr.example";
    }

    private static String user(String groupName, int member) {
        return "sip:" + groupName + "-" + (member + 1) + "@" + McpttSystem.DOMAIN;
    }
}
