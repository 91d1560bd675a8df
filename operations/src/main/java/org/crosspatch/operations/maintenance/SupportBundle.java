package org.crosspatch.operations.maintenance;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.backup.ZipBuilder;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.log.RecentLog;
import org.crosspatch.operations.status.Live;
import org.crosspatch.storage.OneLine;

/** A zip file for diagnosing a fault. Each part is written from what is known to hold no secret; no file is copied. */
final class SupportBundle {
    private static final int CALLS_LISTED = 200;
    private static final int CALLS_IN_FULL = 20;

    private SupportBundle() {}

    static byte[] of(Live.Snapshot state, String configuration, String metrics, CallHistory history)
            throws IOException {
        ZipBuilder zip = new ZipBuilder();
        zip.add("about.txt", about(state));
        zip.add("configuration.yaml", configuration);
        zip.add(
                "state.txt",
                lines(Stream.of(
                                state.alarms(),
                                state.systems(),
                                state.channels(),
                                state.groups(),
                                state.notices(),
                                state.events())
                        .flatMap(List::stream)));
        zip.add("metrics.txt", metrics);
        zip.add("log.txt", RecentLog.text());
        zip.add(
                "threads.txt",
                lines(Arrays.stream(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                        .flatMap(thread -> Stream.concat(
                                Stream.of(thread.getThreadName() + " " + thread.getThreadState()),
                                Arrays.stream(thread.getStackTrace()).map(frame -> "    " + frame)))));
        try {
            addCalls(zip, history);
        } catch (RefusedException e) {
            zip.add("calls-missing.txt", e.getMessage() + "\n");
        }
        return zip.finish();
    }

    private static String about(Live.Snapshot state) {
        Stream<String> platform = Stream.of("java.runtime.version", "java.vm.name", "os.name", "os.version", "os.arch")
                .map(property -> property + ": " + System.getProperty(property));
        return lines(Stream.concat(
                Stream.of(
                        "Crosspatch " + state.version(),
                        "Made: " + state.at(),
                        "Started: " + state.startedAt(),
                        "Healthy: " + state.healthy(),
                        "Processors: " + Runtime.getRuntime().availableProcessors()),
                platform));
    }

    private static void addCalls(ZipBuilder zip, CallHistory history) throws IOException, RefusedException {
        List<CallHistory.Summary> calls =
                history.search(CallHistory.Query.latest(CALLS_LISTED)).calls();
        zip.add("calls.txt", lines(calls.stream()));
        for (CallHistory.Summary call : calls.subList(0, Math.min(calls.size(), CALLS_IN_FULL))) {
            CallHistory.Detail detail = history.call(call.id());
            Stream<String> steps = detail.steps().stream()
                    .map(step -> step.at() + " " + step.from() + " -> " + step.to() + ": " + step.label()
                            + (step.kind() == CallHistory.Step.Kind.SIP ? "" : ". " + step.detail()));
            zip.add(
                    "calls/" + call.id() + ".txt",
                    lines(Stream.of(call)) + lines(detail.overs().stream()) + lines(steps));
            zip.add("calls/" + call.id() + ".pcap", history.pcap(call.id()));
        }
    }

    private static String lines(Stream<?> items) {
        return items.map(item -> OneLine.of(item.toString()) + "\n").collect(Collectors.joining());
    }
}
