package org.crosspatch.core.signalling;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.jspecify.annotations.Nullable;

/** The headers and bodies of one SIP message that mean something to the core. */
public record Content(List<Part> parts) {
    public static final Content EMPTY = new Content(List.of());

    public Content {
        parts = List.copyOf(parts);
    }

    public static Content of(Part... parts) {
        return new Content(List.of(parts));
    }

    public <T extends Part> Optional<T> find(Class<T> type) {
        return all(type).stream().findFirst();
    }

    public <T extends Part> List<T> all(Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public boolean has(Part part) {
        return parts.contains(part);
    }

    /** The mcptt-info body, or an empty one. */
    public McpttInfo info() {
        return find(McpttInfo.class).orElse(McpttInfo.EMPTY);
    }

    /** With one more part, unless it is null. */
    public Content plus(@Nullable Part part) {
        return part == null ? this : plusAll(List.of(part));
    }

    public Content plusAll(List<? extends Part> more) {
        return new Content(Stream.<Part>concat(parts.stream(), more.stream()).toList());
    }
}
