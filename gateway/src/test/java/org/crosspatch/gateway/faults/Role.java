package org.crosspatch.gateway.faults;

import java.util.Locale;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.Party;

/** The gateway's part in a call. A group, its MCPTT party and its channel share one name. */
enum Role {
    CONTROLLING,
    NON_CONTROLLING,
    PARTICIPATING;

    /** An entry of the configuration's {@code groups}. */
    String group(String name, Equipment equipment) {
        String keys = switch (this) {
            case CONTROLLING ->
                "id: '%s', members: [{id: '%s', affiliated: true, may: [initiate, join, emergency]}]"
                        .formatted(ours(name), theirs(name));
            case NON_CONTROLLING -> "id: '%s', regrouped-into: '%s'".formatted(ours(name), theirs(name));
            case PARTICIPATING -> "id: '%s', radios: [%s]".formatted(theirs(name), RadioEnd.RADIO);
        };
        return "{" + keys + ", talkgroups: [" + equipment.on(name) + "]}";
    }

    UserEnd party(McpttSystem system, String name) {
        Party party = this == CONTROLLING ? system.client(theirs(name)) : system.group(theirs(name));
        return new UserEnd(party, this == PARTICIPATING ? ours("radio-" + RadioEnd.RADIO) : ours(name));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String ours(String name) {
        return "sip:" + name + "@lmr.example";
    }

    private static String theirs(String name) {
        return "sip:" + name + "@" + McpttSystem.DOMAIN;
    }
}
