package org.crosspatch.trials.scale;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.simulator.radio.Loopback;

/** SIPp, setting up calls at a steady rate on a site's groups in turn. Each lasts 100 ms. */
final class SippCalls {
    /** SIPp's names for them, and the half of the groups that each calls, so that both can run at once. */
    enum Transport {
        UDP("u1", 1),
        TCP_CONNECTION_PER_CALL("tn", 1 + LargeSite.GROUPS / 2);

        private final String option;
        private final int firstGroup;

        Transport(String option, int firstGroup) {
            this.option = option;
            this.firstGroup = firstGroup;
        }
    }

    private final Path folder;
    private final Process process;

    SippCalls(LargeSite site, Transport transport, double perSecond, int calls) throws IOException {
        folder = Files.createTempDirectory(site.folder(), "sipp");
        try (InputStream scenario = SippCalls.class.getResourceAsStream("set-up.xml")) {
            Files.copy(scenario, folder.resolve("set-up.xml"));
        }
        Files.writeString(
                folder.resolve("groups.csv"),
                IntStream.range(transport.firstGroup, transport.firstGroup + LargeSite.GROUPS / 2)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining("\n", "SEQUENTIAL\n", "\n")));
        // SIPp binds its media port and the next but one, which stands in for floor control.
        int media = Loopback.freeAddress().getPort();
        IntStream.range(0, 3).forEach(reserved -> Loopback.freeAddress());
        String command =
                "sipp -sf set-up.xml -inf groups.csv -d 100 -nostdin -i 127.0.0.1 -bind_local -mi 127.0.0.1 -ci 127.0.0.1"
                        + " -trace_err -error_file errors -trace_stat -stf statistics -fd 1 -trace_rtt -rtt_freq 1 -timer_resol 1"
                        + " -max_socket 500 -recv_timeout 32s -l 10000 -buff_size 1048576"
                        + " -t %s -r %s -m %d -mp %d -key floor_port %d -p %d %s"
                                .formatted(
                                        transport.option,
                                        perSecond,
                                        calls,
                                        media,
                                        media + 2,
                                        Loopback.freeAddress().getPort(),
                                        Loopback.spell(site.sip()));
        process = new ProcessBuilder(command.split(" "))
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(folder.resolve("stderr").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    }

    boolean isRunning() {
        return process.isAlive();
    }

    void await() {
        process.onExit().join();
    }

    long succeeded() throws IOException {
        return (long) statistic("SuccessfulCall(C)");
    }

    long failed() throws IOException {
        return (long) statistic("FailedCall(C)");
    }

    long retransmissions() throws IOException {
        return (long) statistic("Retransmissions(C)");
    }

    double rate() throws IOException {
        return statistic("CallRate(C)");
    }

    /** From each INVITE to its 200, in milliseconds. */
    double[] responseTimes() throws IOException {
        return Files.readAllLines(folder.resolve("set-up_" + process.pid() + "_rtt.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(";", -1)[1]))
                .toArray();
    }

    /** As of the last whole line that SIPp has written. */
    private double statistic(String column) throws IOException {
        Path file = folder.resolve("statistics");
        String text = Files.exists(file) ? Files.readString(file) : "";
        List<String> lines =
                text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        if (lines.size() < 2) {
            return 0;
        }
        int index = List.of(lines.get(0).split(";", -1)).indexOf(column);
        return Double.parseDouble(lines.get(lines.size() - 1).split(";", -1)[index]);
    }
}
