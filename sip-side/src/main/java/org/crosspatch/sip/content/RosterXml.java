package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** The conference-info body (RFC 4575) as TS 24.379 6.3.3.4 fills it. */
final class RosterXml {
    static final String TYPE = "application/conference-info+xml";

    private static final Set<String> PRESENT = Set.of("connected", "on-hold", "muted-via-focus");
    private static final Set<String> GONE = Set.of("disconnected", "disconnecting");

    private RosterXml() {}

    static Roster read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "conference-info");
        List<McpttId> connected = new ArrayList<>();
        List<McpttId> departed = new ArrayList<>();
        for (XmlElement user : root.descendants("user")) {
            List<String> statuses = statuses(user);
            Optional<McpttId> id = user.attribute("entity").flatMap(McpttId::parse);
            if (statuses.isEmpty() || statuses.stream().anyMatch(PRESENT::contains)) {
                id.ifPresent(connected::add);
            } else if (GONE.containsAll(statuses)) {
                id.ifPresent(departed::add);
            }
        }
        long version =
                root.attribute("version").flatMap(SipMessage::parseNumber).orElse(0L);
        return new Roster(
                Ids.requiredGroup(root.attribute("entity"), "the conference's entity"),
                (int) Math.min(version, Integer.MAX_VALUE),
                !root.attribute("state").orElse("full").equalsIgnoreCase("partial"),
                List.copyOf(connected),
                List.copyOf(departed));
    }

    static Body write(Roster roster) {
        String state = roster.full() ? "full" : "partial";
        XmlBuilder users = element("users").attribute("state", state);
        roster.connected().forEach(user -> users.add(user(user, "connected")));
        roster.departed().forEach(user -> users.add(user(user, "disconnected")));
        return Body.of(
                TYPE,
                element("conference-info")
                        .attribute("xmlns", "urn:ietf:params:xml:ns:conference-info")
                        .attribute("entity", roster.group())
                        .attribute("state", state)
                        .attribute("version", Integer.toUnsignedString(roster.version()))
                        .add(users)
                        .toDocument());
    }

    private static XmlBuilder user(McpttId id, String status) {
        return element("user")
                .attribute("entity", id)
                .add(element("endpoint").attribute("entity", id).add("status", status));
    }

    private static List<String> statuses(XmlElement user) {
        return isDeleted(user)
                ? List.of("disconnected")
                : user.children("endpoint").stream()
                        .map(endpoint -> isDeleted(endpoint)
                                ? "disconnected"
                                : endpoint.text("status").orElse("connected").toLowerCase(Locale.ROOT))
                        .toList();
    }

    private static boolean isDeleted(XmlElement element) {
        return element.attribute("state").filter("deleted"::equalsIgnoreCase).isPresent();
    }
}
