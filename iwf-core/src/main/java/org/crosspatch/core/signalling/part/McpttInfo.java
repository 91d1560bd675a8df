package org.crosspatch.core.signalling.part;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mcptt-info body (TS 24.379 F.1). Every element is optional, and an absent indicator differs from a false one. */
public record McpttInfo(Map<InfoField<?>, Object> fields) implements Part {
    public static final McpttInfo EMPTY = new McpttInfo(Map.of());

    public McpttInfo {
        fields = Map.copyOf(fields);
    }

    public <T> Optional<T> get(InfoField<T> field) {
        return Optional.ofNullable(fields.get(field)).map(field.type()::cast);
    }

    public boolean isTrue(InfoField<Boolean> indicator) {
        return get(indicator).orElse(false);
    }

    public boolean isFalse(InfoField<Boolean> indicator) {
        return !get(indicator).orElse(true);
    }

    /** This body with an element set, or removed if the value is null. */
    public <T> McpttInfo with(InfoField<T> field, @Nullable T value) {
        Map<InfoField<?>, Object> changed = new HashMap<>(fields);
        changed.compute(field, (key, old) -> value);
        return new McpttInfo(changed);
    }
}
