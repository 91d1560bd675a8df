package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;

/** How long talkers have waited between asking the gateway for the floor and being granted it. */
final class FloorWaits {
    private static final int MAX_TALKERS = 10_000;

    private record Talker(OpenCall call, String user) {}

    private final Map<Talker, Instant> asked = new HashMap<>();
    private final Map<Talker, Duration> waited = new HashMap<>();

    void onMessage(OpenCall call, String party, FloorMessage message, boolean sent, Instant at) {
        Talker talker =
                new Talker(call, message.get(FloorField.USER).map(McpttId::uri).orElse(party));
        FloorMessage.Type type = message.type();
        if (type == FloorMessage.Type.REQUEST && !sent && asked.size() + waited.size() < MAX_TALKERS) {
            asked.putIfAbsent(talker, at);
        } else if (type == FloorMessage.Type.GRANTED && sent) {
            Optional.ofNullable(asked.remove(talker))
                    .ifPresent(since -> waited.put(talker, Duration.between(since, at)));
        } else if (type == FloorMessage.Type.DENY || type == FloorMessage.Type.RELEASE) {
            asked.remove(talker);
            waited.remove(talker);
        }
    }

    Duration take(OpenCall call, String user) {
        return Objects.requireNonNullElse(waited.remove(new Talker(call, user)), Duration.ZERO);
    }

    void keepOnly(Set<OpenCall> calls) {
        asked.keySet().removeIf(talker -> !calls.contains(talker.call()));
        waited.keySet().removeIf(talker -> !calls.contains(talker.call()));
    }
}
