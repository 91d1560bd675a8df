package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** PIDF with the affiliation extension (TS 24.379 9.3.1). */
final class PresenceXml {
    static final String TYPE = "application/pidf+xml";

    private PresenceXml() {}

    /** @param confirmed whether it reports affiliations in force, so that one still being made does not count */
    static Presence read(Body body, boolean confirmed) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "presence");
        McpttId entity = Ids.required(root.attribute("entity"), "the presence entity");
        List<Presence.Affiliation> affiliations = new ArrayList<>();
        for (XmlElement tuple : root.children("tuple")) {
            for (XmlElement affiliation : tuple.descendants("affiliation")) {
                String status = affiliation.attribute("status").orElse("").toLowerCase(Locale.ROOT);
                if (!status.startsWith("deaffiliat") && !(confirmed && status.equals("affiliating"))) {
                    affiliations.add(read(entity, tuple, affiliation));
                }
            }
        }
        return new Presence(entity, List.copyOf(affiliations), root.text("p-id").orElse(null));
    }

    /** @param confirmed whether it reports affiliations in force, which say when they expire, rather than asks for them */
    static Body write(Presence presence, boolean confirmed) {
        Map<String, XmlBuilder> statusByTuple = new LinkedHashMap<>();
        for (Presence.Affiliation affiliation : presence.affiliations()) {
            XmlBuilder element = element("mcpttPI10:affiliation");
            if (!affiliation.group().uri().equals(presence.entity())) {
                element.attribute("group", affiliation.group());
            }
            boolean byClient = affiliation.user().equals(presence.entity())
                    && !affiliation.client().isEmpty();
            if (!affiliation.client().isEmpty() && !byClient) {
                element.attribute("client", affiliation.client());
            }
            if (confirmed) {
                element.attribute(
                        "expires",
                        Instant.now().plusSeconds(Part.Expires.FOREVER).truncatedTo(ChronoUnit.SECONDS));
            }
            statusByTuple
                    .computeIfAbsent(
                            byClient ? affiliation.client() : affiliation.user().uri(), tuple -> element("status"))
                    .add(element);
        }
        if (presence.leaving() != null) {
            statusByTuple.putIfAbsent(presence.leaving(), element("status"));
        }
        XmlBuilder root = element("presence")
                .attribute("xmlns", "urn:ietf:params:xml:ns:pidf")
                .attribute("xmlns:mcpttPI10", "urn:3gpp:ns:mcpttPresInfo:1.0")
                .attribute("entity", presence.entity());
        statusByTuple.forEach((user, status) ->
                root.add(element("tuple").attribute("id", user).add(status)));
        if (presence.publicationId() != null) {
            root.add("mcpttPI10:p-id", presence.publicationId());
        }
        return Body.of(TYPE, root.toDocument());
    }

    private static Presence.Affiliation read(McpttId entity, XmlElement tuple, XmlElement affiliation)
            throws MalformedException {
        Optional<String> named = affiliation.attribute("group");
        GroupId group = named.isEmpty() ? new GroupId(entity) : Ids.requiredGroup(named, "an affiliation's group");
        Optional<String> client = affiliation.attribute("client");
        return group.uri().equals(entity)
                ? new Presence.Affiliation(
                        group, Ids.required(tuple.attribute("id"), "a tuple's id"), client.orElse(""))
                : new Presence.Affiliation(
                        group, entity, client.or(() -> tuple.attribute("id")).orElse(""));
    }
}
