package org.crosspatch.trials.faults;

import java.util.Locale;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.mcptt.McpttSystem;

/** The gateway's part in a call. A group, its MCPTT party and its channel share one name. */
enum GatewayRole {
    CONTROLLING,
    NON_CONTROLLING,
    PARTICIPATING;

    /** An entry of the configuration's {@code groups}. */
    String group(String name, LinkKind equipment) {
        String keys = switch (this) {
            case CONTROLLING ->
                "id: '%s', members: [{id: '%s', affiliated: true, may: [initiate, join, emergency]}]"
                        .formatted(ours(name), theirs(name));
            case NON_CONTROLLING -> "id: '%s', regrouped-into: '%s'".formatted(ours(name), theirs(name));
            case PARTICIPATING -> "id: '%s', radios: [%s]".formatted(theirs(name), RadioSide.RADIO);
        };
        return "{" + keys + ", talkgroups: [" + equipment.on(name) + "]}";
    }

    McpttSide party(McpttSystem system, String name) {
        McpttEndpoint party = this == CONTROLLING ? system.client(theirs(name)) : system.group(theirs(name));
        return new McpttSide(party, this == PARTICIPATING ? ours("radio-" + RadioSide.RADIO) : ours(name));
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
