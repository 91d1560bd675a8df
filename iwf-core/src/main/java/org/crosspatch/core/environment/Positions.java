package org.crosspatch.core.environment;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Loop;

/** Where each radio last said that it was. */
public final class Positions {
    /** An older position would send help to the wrong place. */
    private static final Duration FRESH = Duration.ofMinutes(10);

    /** Beyond this, the radio that reported longest ago is forgotten. */
    private static final int MAX_RADIOS = 20_000;

    private record Report(Position position, long nanos) {}

    private final Loop loop;
    private final Map<McpttId, Report> reports = new LinkedHashMap<>();

    Positions(Loop loop) {
        this.loop = loop;
    }

    public void put(McpttId radio, Position position) {
        reports.remove(radio);
        reports.put(radio, new Report(position, loop.nanoTime()));
        if (reports.size() > MAX_RADIOS) {
            reports.remove(reports.keySet().iterator().next());
        }
    }

    /** The location body for a radio's alert or emergency: one, or none. */
    public List<Part.Location> locationOf(McpttId radio) {
        Report report = reports.get(radio);
        return report == null || loop.nanoTime() - report.nanos() > FRESH.toNanos()
                ? List.of()
                : List.of(new Part.Location("", report.position()));
    }
}
