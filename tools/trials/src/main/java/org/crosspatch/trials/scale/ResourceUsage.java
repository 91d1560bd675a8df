package org.crosspatch.trials.scale;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.bench.MetricsReader;
import org.crosspatch.trials.Checks;

/** The resources that an idle gateway holds. Sizes are in MiB. */
record ResourceUsage(Map<ResourceUsage.Item, Double> amounts) {
    /** Each with the growth that is allowed for noise, thread pools and further compilation. */
    enum Item {
        CALLS("calls", 0),
        LEGS("legs", 0),
        PORTS("media ports", 0),
        DIALOGS("SIP dialogs", 0),
        TRANSACTIONS("SIP transactions", 0),
        SOCKETS("sockets", 0),
        DESCRIPTORS("descriptors", 0),
        THREADS("threads", 4),
        HEAP("MiB of heap after collection", 3),
        NATIVE("MiB of the JVM's native memory, less compiled code", 8),
        OFF_HEAP("MiB resident outside the heap", 32),
        RESIDENT("MiB resident", 64);

        final String label;
        final int allowance;

        Item(String label, int allowance) {
            this.label = label;
            this.allowance = allowance;
        }
    }

    /** A transaction is remembered for 32 s after its answer. */
    private static final Duration SETTLING = Duration.ofSeconds(45);

    private static final double KIB = 1024;

    static ResourceUsage of(GatewayUnderTest gateway) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + SETTLING.toNanos();
        while (gateway.metrics().sum("crosspatch_sip_transactions_open") > 0 && System.nanoTime() < deadline) {
            Thread.sleep(1000);
        }
        MetricsReader.Reading metrics = gateway.metrics();
        Map<Item, Double> amounts = new EnumMap<>(Item.class);
        amounts.put(Item.CALLS, metrics.sum("crosspatch_calls_in_progress"));
        amounts.put(Item.LEGS, metrics.sum("crosspatch_legs_connected"));
        amounts.put(Item.PORTS, metrics.sum("crosspatch_media_ports_open"));
        amounts.put(Item.DIALOGS, metrics.sum("crosspatch_sip_dialogs_open"));
        amounts.put(Item.TRANSACTIONS, metrics.sum("crosspatch_sip_transactions_open"));
        // The histogram collects first, and counts only what is live.
        String histogram = gateway.jcmd("GC.class_histogram");
        gateway.keep("histogram", histogram);
        amounts.put(Item.HEAP, number(histogram, "Total +\\d+ +(\\d+)") / KIB / KIB);
        gateway.jcmd("System.trim_native_heap");
        String tracked = gateway.jcmd("VM.native_memory");
        gateway.keep("native-memory", tracked);
        long heap = committed(tracked, "Java Heap \\(");
        amounts.put(Item.NATIVE, (committed(tracked, "Total: ") - heap - committed(tracked, "Code \\(")) / KIB);
        amounts.put(Item.RESIDENT, gateway.status("VmRSS") / KIB);
        amounts.put(Item.OFF_HEAP, (gateway.status("VmRSS") - heap) / KIB);
        amounts.put(Item.THREADS, (double) gateway.status("Threads"));
        List<String> descriptors = gateway.descriptors();
        amounts.put(Item.DESCRIPTORS, (double) descriptors.size());
        amounts.put(Item.SOCKETS, (double) descriptors.stream()
                .filter(target -> target.startsWith("socket:"))
                .count());
        return new ResourceUsage(amounts);
    }

    void compareWith(ResourceUsage before, Checks checks) {
        amounts.forEach((item, now) -> {
            double then = Objects.requireNonNull(before.amounts.get(item));
            checks.check(
                    now <= then + item.allowance,
                    "%7.1f, then %7.1f  %s (may grow by %d)",
                    then,
                    now,
                    item.label,
                    item.allowance);
        });
    }

    private static long committed(String tracked, String heading) {
        return number(tracked, heading + "reserved=\\d+KB, committed=(\\d+)KB");
    }

    /** The first group of the first match. */
    private static long number(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("Nothing matches " + pattern + " in:\n" + text);
        }
        return Long.parseLong(found.group(1));
    }
}
