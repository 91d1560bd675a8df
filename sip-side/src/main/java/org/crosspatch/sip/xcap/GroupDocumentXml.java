package org.crosspatch.sip.xcap;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlElement;

/** Reads a group document. Elements count wherever their namespace puts them; what is left out comes from the configured document. */
public final class GroupDocumentXml {
    public static final String TYPE = "application/vnd.oma.poc.groups+xml";

    private static final int MAX_PRIORITY = 255;
    private static final int MAX_COUNT = 1_000_000;
    private static final Duration MAX_DURATION = Duration.ofDays(365);

    private final XmlElement service;
    private final GroupDocument configured;

    private GroupDocumentXml(XmlElement service, GroupDocument configured) {
        this.service = service;
        this.configured = configured;
    }

    public static GroupDocument read(byte[] xml, GroupId group, GroupDocument configured) throws MalformedException {
        XmlElement service = XmlElement.parse(xml, "group").children("list-service").stream()
                .filter(each -> each.attribute("uri")
                        .map(uri -> McpttId.parse(uri).equals(Optional.of(group.uri())))
                        .orElse(true))
                .findFirst()
                .orElseThrow(() -> new MalformedException("The document is not that of " + group));
        return new GroupDocumentXml(service, configured).document();
    }

    private GroupDocument document() throws MalformedException {
        GroupRights rights = new GroupRights(service);
        Optional<XmlElement> regrouped = service.child("on-network-regrouped");
        Optional<String> temporaryGroup = regrouped.flatMap(element -> element.attribute("temporary-MCPTT-group-ID"));
        List<GroupId> constituents = new ArrayList<>();
        for (XmlElement id : service.child("on-network-temporary")
                .map(list -> list.descendants("constituent-MCPTT-group-ID"))
                .orElse(List.of())) {
            constituents.add(group(id.text()));
        }
        return new GroupDocument(
                members(rights),
                rules(),
                flag(service, "on-network-disabled") || configured.disabled(),
                service.child("on-network-invite-members")
                        .flatMap(XmlElement::truth)
                        .map(invites -> !invites)
                        .orElse(configured.chat()),
                rights.allowConferenceEvents().orElse(configured.conferenceEvents()),
                temporaryGroup.isPresent() ? group(temporaryGroup.get()) : configured.regroupedInto(),
                constituents.isEmpty() ? configured.constituents() : List.copyOf(constituents));
    }

    private List<Member> members(GroupRights rights) throws MalformedException {
        Map<McpttId, Member> members = new LinkedHashMap<>();
        for (XmlElement entry :
                service.child("list").map(list -> list.descendants("entry")).orElse(List.of())) {
            // An entry that is no MCPTT ID can never call, and must not cost the others their group.
            Optional<McpttId> id = entry.attribute("uri").flatMap(McpttId::parse);
            if (id.isPresent()) {
                members.putIfAbsent(id.get(), member(id.get(), entry, rights));
            }
        }
        return List.copyOf(members.values());
    }

    private Member member(McpttId id, XmlElement entry, GroupRights rights) throws MalformedException {
        Optional<Member> known = configured.member(id);
        return new Member(
                id,
                known.map(Member::affiliated).orElse(false),
                rights.of(id, known.map(Member::rights).orElse(Member.DEFAULT_RIGHTS)),
                flag(entry, "on-network-required"),
                flag(entry, "on-network-affiliation-to-group-required"),
                flag(entry, "on-network-recvonly"),
                number(entry, "user-priority", MAX_PRIORITY)
                        .or(() -> known.map(Member::priority))
                        .orElse(0),
                entry.text("participant-type")
                        .or(() -> known.map(Member::participantType))
                        .orElse(Member.UNKNOWN_TYPE));
    }

    private GroupDocument.Rules rules() throws MalformedException {
        GroupDocument.Rules fallback = configured.rules();
        Optional<Integer> plainLimit = number(service, "max-participant-count", MAX_COUNT);
        return new GroupDocument.Rules(
                number(service, "on-network-max-participant-count", MAX_COUNT)
                        .or(() -> plainLimit)
                        .filter(count -> count > 0)
                        .orElse(fallback.maxParticipants()),
                number(service, "on-network-minimum-number-to-start", MAX_COUNT).orElse(fallback.minimumToStart()),
                number(service, "on-network-minimum-number-of-affiliated-members", MAX_COUNT)
                        .orElse(fallback.minimumAffiliated()),
                duration("on-network-hang-timer").orElse(fallback.hangTime()),
                duration("on-network-maximum-duration").orElse(fallback.maxDuration()),
                duration("on-network-timeout-for-acknowledgement-of-required-members")
                        .orElse(fallback.requiredTimeout()),
                service.text("on-network-action-upon-expiration-of-timeout-for-acknowledgement-of-required-members")
                        .map("proceed"::equalsIgnoreCase)
                        .orElse(fallback.proceedWithoutRequired()),
                fallback.endsWithInitiator());
    }

    /** Zero would end every call at once, so it counts as left out. */
    private Optional<Duration> duration(String name) throws MalformedException {
        try {
            return service.text(name)
                    .map(text -> SipMessage.parseNumber(text)
                            .map(Duration::ofSeconds)
                            .orElseGet(() -> Duration.parse(text.replaceFirst("^P(0+Y)?(0+M)?", "P"))))
                    .filter(time -> time.compareTo(Duration.ZERO) > 0)
                    .map(time -> Collections.min(List.of(time, MAX_DURATION)));
        } catch (DateTimeParseException e) {
            throw new MalformedException("The element " + name + " is not a duration such as PT30S", e);
        }
    }

    private static Optional<Integer> number(XmlElement parent, String name, int max) throws MalformedException {
        Optional<String> text = parent.text(name);
        Optional<Long> number = text.flatMap(SipMessage::parseNumber);
        if (text.isPresent() && number.isEmpty()) {
            throw new MalformedException("The element " + name + " is not a whole number");
        }
        return number.map(value -> (int) Math.min(value, max));
    }

    /** An empty element means true; some servers write true or false in it. */
    private static boolean flag(XmlElement parent, String name) {
        return parent.child(name).map(element -> element.truth().orElse(true)).orElse(false);
    }

    private static GroupId group(String text) throws MalformedException {
        return new GroupId(McpttId.parse(text).orElseThrow(() -> new MalformedException("A group's ID is no SIP URI")));
    }
}
