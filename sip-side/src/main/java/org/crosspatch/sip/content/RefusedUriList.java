package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.Multipart;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** P-Refused-URI-List (RFC 5318): the header names the group, and points by Content-ID to a resource list of its members. */
final class RefusedUriList {
    static final String HEADER = "P-Refused-URI-List";

    private static final String TYPE = "application/resource-lists+xml";
    private static final Pattern CID_DECORATION = Pattern.compile("(?i)^<?(cid:)?|>$");

    private RefusedUriList() {}

    static List<Part.RefusedUris> read(SipMessage message, List<Body> bodies) throws MalformedException {
        List<HeaderValue> entries = message.values(HEADER);
        if (entries.size() > Multipart.MAX_PARTS) {
            throw new MalformedException(HEADER + " names more than " + Multipart.MAX_PARTS + " groups");
        }
        Map<String, Body> byId = new HashMap<>();
        bodies.forEach(body -> body.header("Content-ID").ifPresent(id -> byId.putIfAbsent(bareId(id.value()), body)));
        List<Part.RefusedUris> lists = new ArrayList<>();
        for (HeaderValue entry : entries) {
            Optional<Body> members = entry.parameter("members").map(id -> byId.get(bareId(id)));
            lists.add(new Part.RefusedUris(
                    Ids.requiredGroup(Optional.of(entry.uri()), HEADER),
                    members.isEmpty() ? List.of() : members(members.get())));
        }
        return lists;
    }

    static Header header(Part.RefusedUris refused, String contentId) {
        return new Header(HEADER, "<" + refused.group() + ">;members=" + Header.quoted("cid:" + contentId));
    }

    static Body body(Part.RefusedUris refused, String contentId) {
        XmlBuilder list = element("list");
        refused.members().forEach(member -> list.add(element("entry").attribute("uri", member)));
        return Body.of(
                        TYPE,
                        element("resource-lists")
                                .attribute("xmlns", "urn:ietf:params:xml:ns:resource-lists")
                                .add(list)
                                .toDocument())
                .with("Content-Disposition", "uri-list")
                .with("Content-ID", "<" + contentId + ">");
    }

    private static List<McpttId> members(Body body) throws MalformedException {
        return XmlElement.parse(body.bytes(), "resource-lists").descendants("entry").stream()
                .flatMap(entry -> entry.attribute("uri").flatMap(McpttId::parse).stream())
                .toList();
    }

    private static String bareId(String text) {
        return CID_DECORATION.matcher(text).replaceAll("");
    }
}
