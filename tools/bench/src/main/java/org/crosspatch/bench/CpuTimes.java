package org.crosspatch.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Linux's count of all processors' time since the start, in ticks, and the CPU steal within it. */
record CpuTimes(long total, long steal) {
    /** Of the fields after the name: user, nice, system, idle, waiting, two kinds of interrupt, and then this. */
    private static final int STEAL = 7;

    static CpuTimes now() throws IOException {
        return parse(Files.readAllLines(Path.of("/proc/stat")).get(0));
    }

    static CpuTimes parse(String line) {
        long[] ticks = Pattern.compile(" +")
                .splitAsStream(line)
                .skip(1)
                .limit(STEAL + 1)
                .mapToLong(Long::parseLong)
                .toArray();
        return new CpuTimes(Arrays.stream(ticks).sum(), ticks[STEAL]);
    }

    double stealPercentSince(CpuTimes before) {
        return Math.round(1000.0 * (steal - before.steal) / Math.max(1, total - before.total)) / 10.0;
    }
}
