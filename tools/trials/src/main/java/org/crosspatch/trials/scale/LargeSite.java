package org.crosspatch.trials.scale;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.bench.MetricsReader;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;

/**
 * The surroundings of a gateway with 2,000 groups and 50,000 identities, and its configuration. Group N has the member
 * user-N, and is talkgroup N of one of eight base stations.
 */
final class LargeSite implements AutoCloseable {
    static final int GROUPS = 2000;
    static final int IDENTITIES = 50_000;

    private static final int GROUPS_PER_STATION = 250;

    private final Path folder;
    private final InetSocketAddress sip = Loopback.freeAddress();
    private final InetSocketAddress web = Loopback.freeAddress();
    private final McpttSystem mcptt = McpttSystem.start(sip, "sip:iwf@lmr.example");
    private final Map<String, FarEnd> stations = new LinkedHashMap<>();
    private final List<String> moreGroups = new ArrayList<>();

    private final MetricsReader metrics;

    LargeSite(Path folder) throws IOException, RefusedException {
        this.folder = folder;
        metrics = new MetricsReader(folder.resolve("state"), web);
        IntStream.rangeClosed(1, GROUPS).forEach(this::stationOf);
    }

    static String group(int number) {
        return "sip:group-" + number + "@lmr.example";
    }

    static String user(int number) {
        return "sip:user-" + number + "@mc.example";
    }

    Path folder() {
        return folder;
    }

    InetSocketAddress sip() {
        return sip;
    }

    MetricsReader metrics() {
        return metrics;
    }

    McpttSystem mcptt() {
        return mcptt;
    }

    FarEnd stationOf(int group) {
        return addStation(channelOf(group));
    }

    int stations() {
        return stations.size();
    }

    FarEnd addStation(String channel) {
        return stations.computeIfAbsent(channel, name -> DfsiStation.start());
    }

    /** Adds an entry of {@code groups}, written on one line. */
    void addGroup(String yaml) {
        moreGroups.add(yaml);
    }

    Path writeConfiguration() throws IOException {
        String head = """
                gateway: {domain: lmr.example}
                sip: {listen: ['udp://%1$s', 'tcp://%1$s']}
                web: {listen: '%2$s'}
                systems: [{name: county, %3$s}]
                """.formatted(Loopback.spell(sip), Loopback.spell(web), String.join(", ", mcptt.settings()));
        Stream<String> channels = stations.entrySet().stream()
                .map(entry -> entry.getValue().channel().yaml(entry.getKey()));
        Stream<String> groups = IntStream.rangeClosed(1, GROUPS)
                .mapToObj(number ->
                        "{id: '%s', talkgroups: [{channel: %s, id: %d}], members: [{id: '%s', affiliated: true}]}"
                                .formatted(group(number), channelOf(number), number, user(number)));
        Stream<String> identities = IntStream.rangeClosed(1, IDENTITIES)
                .mapToObj("{radio: %1$d, mcptt: 'sip:unit-%1$d@lmr.example', alias: Unit %1$d}"::formatted);
        return Files.writeString(
                folder.resolve("crosspatch.yaml"),
                head
                        + list("channels", channels)
                        + list("groups", Stream.concat(groups, moreGroups.stream()))
                        + list("identities", identities));
    }

    @Override
    public void close() {
        stations.values().forEach(FarEnd::close);
        mcptt.close();
    }

    private static String channelOf(int group) {
        return "main-" + (group - 1) / GROUPS_PER_STATION;
    }

    private static String list(String key, Stream<String> entries) {
        return entries.collect(Collectors.joining("\n  - ", key + ":\n  - ", "\n"));
    }
}
