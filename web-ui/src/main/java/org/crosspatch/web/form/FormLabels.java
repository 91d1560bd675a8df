package org.crosspatch.web.form;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.core.settings.ValueType;

/** What the forms call keys, and which they show first. A key that is not listed, as a plugin's, is labelled from its own words. */
final class FormLabels {
    private static final Set<String> CAPITALS = Set.of(
            "id", "nac", "sip", "psi", "tls", "url", "ptt", "cor", "rx", "tx", "usrp", "issi", "tcp", "rts", "cts",
            "lmr", "imbe", "tetra", "mcptt", "dscp", "xml", "kms", "wacn", "rfss", "dvm");

    /** The essential keys: each with its label, and an example for the empty control. */
    private static final Map<String, List<String>> ESSENTIAL = Map.ofEntries(
            Map.entry("settings.gateway.domain", List.of("Gateway's domain", "lmr.example")),
            Map.entry("settings.media.address", List.of("Gateway's IP address", "192.0.2.10")),
            Map.entry("settings.sip.listen", List.of("Where it listens for MCPTT", "udp://192.0.2.10:5060")),
            Map.entry("systems.name", List.of("Name", "county")),
            Map.entry("systems.domain", List.of("Its domain", "mc.example")),
            Map.entry("systems.next-hop", List.of("Server address", "udp://192.0.2.20:5060")),
            Map.entry("systems.controlling-psi", List.of("Group call server (controlling PSI)", "sip:cf@mc.example")),
            Map.entry("systems.participating-psi", List.of("User server (participating PSI)", "sip:pf@mc.example")),
            Map.entry("channels.name", List.of("Name", "ridge")),
            Map.entry("channels.driver", List.of("Equipment", "")),
            Map.entry("channels.listen", List.of("Gateway's end (listen)", "192.0.2.10:7000")),
            Map.entry("channels.peer", List.of("Far end (peer)", "192.0.2.30:7000")),
            Map.entry("groups.id", List.of("Group ID", "sip:fire@lmr.example")),
            Map.entry("talkgroups.channel", List.of("Channel", "")),
            Map.entry("talkgroups.id", List.of("Talkgroup number", "291")),
            Map.entry("members.id", List.of("MCPTT ID", "sip:ana@mc.example")),
            Map.entry("members.affiliated", List.of("Affiliated from the start", "")));

    /** For those who meet these keys first, and have not read the names of the others. */
    private static final Map<String, String> PLAIN_HELP = Map.of(
            "settings.gateway.domain",
                    "A name for the radio side, as in fire@lmr.example. Agree it with the MCPTT system's administrator; it need not be in DNS.",
            "settings.media.address",
                    "This machine's address on the network that reaches the MCPTT system. 127.0.0.1 reaches no other machine.",
            "settings.sip.listen", "Usually left empty, which means port 5060 of the gateway's IP address.",
            "systems.domain", "The part after the @ in the IDs of its users and groups.",
            "systems.next-hop",
                    "Its SIP server, or several with the best first. Calls are sent there and, unless you list others under More settings, taken only from there.",
            "systems.controlling-psi", "Needed for radios to join the groups that this system owns.",
            "systems.participating-psi", "Needed to call its users into the gateway's own groups.",
            "groups.id",
                    "For a new group, make up an ID in the gateway's domain. To join a group that the MCPTT system has already, give that group's ID.",
            "members.affiliated",
                    "Only affiliated users are called. With No, the user's own system must affiliate them first.");

    /** What drivers usually call the keys without which a link does not come up, even where they are optional. */
    private static final Set<String> LINK_KEYS =
            Set.of("role", "nac", "peers", "home", "core", "user", "password", "issi");

    private static final Map<String, String> HEADINGS = Map.of(
            "gateway",
            "Gateway",
            "sip",
            "Signalling (SIP)",
            "media",
            "Speech",
            "dscp",
            "Priority on the network (DSCP)",
            "web",
            "These pages",
            "floor",
            "Who may talk (floor control)",
            "talkgroups",
            "Radio talkgroups",
            "members",
            "MCPTT users");

    private static final Map<String, String> LIST_PURPOSES = Map.of(
            "talkgroups", "The radio side of the patch. Radios on these talkgroups hear the group and talk in it.",
            "members",
                    "The broadband side. List users for a group in the gateway's own domain; a partner's group has its members there.");

    private FormLabels() {}

    static boolean isEssential(String section, Schema.Field field) {
        boolean device = field.kind() == ValueType.Kind.SERIAL_PORT || field.kind() == ValueType.Kind.SOUND_CARD;
        return field.required()
                || device
                || ESSENTIAL.containsKey(section + "." + field.key())
                || (section.equals(FormSection.CHANNELS.key()) && LINK_KEYS.contains(field.key()));
    }

    static String label(String section, String key) {
        List<String> known = ESSENTIAL.get(section + "." + key);
        if (known != null) {
            return known.get(0);
        }
        return section.equals(FormSection.CHANNELS.key()) && key.equals("timeout") ? "Transmit time-out" : words(key);
    }

    static String help(String section, Schema.Field field) {
        return PLAIN_HELP.getOrDefault(section + "." + field.key(), field.help());
    }

    static String example(String section, String key) {
        return ESSENTIAL.getOrDefault(section + "." + key, List.of("", "")).get(1);
    }

    static String heading(String key) {
        return HEADINGS.getOrDefault(key, words(key));
    }

    static String purpose(String list) {
        return LIST_PURPOSES.getOrDefault(list, "");
    }

    static String words(String key) {
        String text = Arrays.stream(key.split("[-._]", -1))
                .map(word -> CAPITALS.contains(word) ? word.toUpperCase(Locale.ROOT) : word)
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
