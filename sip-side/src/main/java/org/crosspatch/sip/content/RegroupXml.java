package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** The regroup body (TS 24.379 F.7). */
final class RegroupXml {
    static final String TYPE = "application/vnd.3gpp.mcptt-regroup+xml";

    private static final String URI = "mcptt-regroup-uri";

    private RegroupXml() {}

    static Regroup read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "mcpttregroup");
        XmlElement parameters = root.child("mcpttregroup-Params").orElse(root);
        String action = parameters.text("regroup-action").orElse("").toLowerCase(Locale.ROOT);
        if (!action.equals("create") && !action.equals("remove")) {
            throw new MalformedException("The regroup-action is neither create nor remove");
        }
        List<GroupId> groups = new ArrayList<>();
        for (XmlElement group : parameters
                .child("groups-for-regroup")
                .map(list -> list.children("group"))
                .orElse(List.of())) {
            groups.add(Ids.requiredGroup(Optional.of(group.text()), "groups-for-regroup"));
        }
        Optional<String> preconfigured =
                parameters.text("preconfig-group-id").or(() -> parameters.text("preconfigured-group"));
        return new Regroup(
                action.equals("create"),
                Ids.requiredGroup(parameters.text(URI), URI),
                preconfigured.isEmpty() ? null : Ids.requiredGroup(preconfigured, "preconfigured-group"),
                List.copyOf(groups));
    }

    static Body write(Regroup regroup) {
        XmlBuilder parameters = element("mcpttregroup-Params");
        if (regroup.preconfiguredGroup() != null) {
            parameters.add(element("preconfig-group-id").add("preconfigured-group", regroup.preconfiguredGroup()));
        }
        parameters.add(element(URI).add(URI, regroup.temporaryGroup()));
        if (!regroup.groups().isEmpty()) {
            XmlBuilder groups = element("groups-for-regroup");
            regroup.groups().forEach(group -> groups.add("group", group));
            parameters.add(groups);
        }
        parameters.add("regroup-action", regroup.create() ? "create" : "remove");
        return Body.of(
                TYPE,
                element("mcpttregroup")
                        .attribute("xmlns", "urn:3gpp:ns:preconfiguredRegroup:1.0")
                        .add(parameters)
                        .toDocument());
    }
}
