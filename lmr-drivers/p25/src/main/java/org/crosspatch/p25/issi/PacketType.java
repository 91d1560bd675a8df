package org.crosspatch.p25.issi;

import java.util.List;
import java.util.Optional;

/** What an ISSI voice packet is for. The order is that of the codes, from 0. */
public enum PacketType {
    REQUEST,
    GRANT,
    PROGRESS,
    END,
    START,
    MUTE,
    UNMUTE,
    WAIT,
    DENY,
    HEARTBEAT,
    HEARTBEAT_QUERY;

    private static final List<PacketType> BY_CODE = List.of(values());

    static Optional<PacketType> of(int code) {
        return code < BY_CODE.size() ? Optional.of(BY_CODE.get(code)) : Optional.empty();
    }

    int code() {
        return BY_CODE.indexOf(this);
    }
}
