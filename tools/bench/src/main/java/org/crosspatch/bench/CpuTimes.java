package org.crosspatch.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Linux's count of all processors' time since the start, in ticks, and of what a virtual machine's host kept from them. */
record CpuTimes(long total, long stolen) {
    /** Of the fields after the name: user, nice, system, idle, waiting, two kinds of interrupt, and then this. */
    private static final int STOLEN = 7;

    static CpuTimes now() throws IOException {
        return parse(Files.readAllLines(Path.of("/proc/stat")).get(0));
    }

    static CpuTimes parse(String line) {
        long[] ticks = Pattern.compile(" +")
                .splitAsStream(line)
                .skip(1)
                .limit(STOLEN + 1)
                .mapToLong(Long::parseLong)
                .toArray();
        return new CpuTimes(Arrays.stream(ticks).sum(), ticks[STOLEN]);
    }

    double percentStolenSince(CpuTimes before) {
        return Math.round(1000.0 * (stolen - before.stolen) / Math.max(1, total - before.total)) / 10.0;
    }
}
