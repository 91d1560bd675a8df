package org.crosspatch.simulator.gms;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.sip.xml.XmlBuilder;

/** Writes a group document (TS 24.481 7.2), with a rule for each member. */
final class GroupDocumentWriter {
    private static final String ON_NETWORK = "gi:on-network-";
    private static final String REQUIRED_TIMEOUT = "timeout-for-acknowledgement-of-required-members";

    private GroupDocumentWriter() {}

    static String write(GroupId group, GroupDocument document) {
        XmlBuilder list = element("list");
        XmlBuilder ruleset = element("cp:ruleset");
        for (int i = 0; i < document.members().size(); i++) {
            Member member = document.members().get(i);
            list.add(entry(member));
            ruleset.add(rule(member, document.conferenceEvents()).attribute("id", "member-" + i));
        }
        XmlBuilder service = element("list-service")
                .attribute("uri", group)
                .add(list)
                .add(ruleset)
                .add(ON_NETWORK + "invite-members", !document.chat());
        flag(service, "disabled", document.disabled());
        addRules(service, document.rules());
        if (document.regroupedInto() != null) {
            service.add(element(ON_NETWORK + "regrouped")
                    .attribute("temporary-MCPTT-group-ID", document.regroupedInto())
                    .add(constituents(List.of(group))));
        }
        if (!document.constituents().isEmpty()) {
            service.add(element(ON_NETWORK + "temporary").add(constituents(document.constituents())));
        }
        return element("group")
                .attribute("xmlns", "urn:oma:xml:poc:list-service")
                .attribute("xmlns:cp", "urn:ietf:params:xml:ns:common-policy")
                .attribute("xmlns:gi", "urn:3gpp:ns:mcpttGroupInfo:1.0")
                .add(service)
                .toDocument();
    }

    private static XmlBuilder entry(Member member) {
        XmlBuilder entry = element("entry")
                .attribute("uri", member.id())
                .add("gi:user-priority", member.priority())
                .add("gi:participant-type", member.participantType());
        flag(entry, "required", member.required());
        flag(entry, "affiliation-to-group-required", member.mustBeAffiliated());
        flag(entry, "recvonly", member.receiveOnly());
        return entry;
    }

    private static XmlBuilder rule(Member member, boolean conferenceEvents) {
        return element("cp:rule")
                .add(element("cp:conditions")
                        .add(element("cp:identity").add(element("cp:one").attribute("id", member.id()))))
                .add(element("cp:actions")
                        .add("allow-initiate-conference", member.may(Member.Right.INITIATE))
                        .add("join-handling", member.may(Member.Right.JOIN))
                        .add("gi:allow-MCPTT-emergency-call", member.may(Member.Right.EMERGENCY))
                        .add("gi:allow-imminent-peril-call", member.may(Member.Right.IMMINENT_PERIL))
                        .add("gi:allow-MCPTT-emergency-alert", member.may(Member.Right.ALERT))
                        .add(ON_NETWORK + "allow-conference-state", conferenceEvents));
    }

    private static void addRules(XmlBuilder service, GroupDocument.Rules rules) {
        service.add(ON_NETWORK + "max-participant-count", rules.maxParticipants())
                .add(ON_NETWORK + "minimum-number-to-start", rules.minimumToStart())
                .add(ON_NETWORK + "minimum-number-of-affiliated-members", rules.minimumAffiliated())
                .add(ON_NETWORK + "hang-timer", rules.hangTime())
                .add(ON_NETWORK + REQUIRED_TIMEOUT, rules.requiredTimeout())
                .add(
                        ON_NETWORK + "action-upon-expiration-of-" + REQUIRED_TIMEOUT,
                        rules.proceedWithoutRequired() ? "proceed" : "abandon");
        if (rules.maxDuration() != null) {
            service.add(ON_NETWORK + "maximum-duration", rules.maxDuration());
        }
    }

    private static XmlBuilder constituents(List<GroupId> groups) {
        XmlBuilder list = element("gi:constituent-MCPTT-group-IDs");
        groups.forEach(group -> list.add("gi:constituent-MCPTT-group-ID", group));
        return list;
    }

    private static void flag(XmlBuilder parent, String name, boolean set) {
        if (set) {
            parent.add(element(ON_NETWORK + name));
        }
    }
}
