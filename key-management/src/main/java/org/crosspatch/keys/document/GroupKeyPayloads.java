package org.crosspatch.keys.document;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;

/** Finds the I_MESSAGEs that carry a group's keys: in a GKTP document (TS 24.481 7.7), or one alone in a file. */
public final class GroupKeyPayloads {
    /** Each takes a pairing to open. */
    public static final int MAX_PAYLOADS = 64;

    /** One message, for the document's group or a temporary group that it is part of */
    public record Payload(GroupId group, PublicOctets message) {}

    private GroupKeyPayloads() {}

    /** A message alone may be binary, hexadecimal or base64. */
    public static List<Payload> read(byte[] file, GroupId group) throws KeyException {
        if (file.length > 0 && file[0] == 1) {
            return List.of(new Payload(group, new PublicOctets(file)));
        }
        String text = KeyText.of(file).replaceAll("\\s", "");
        if (text.startsWith("<")) {
            return inDocument(Xml.parse(file), group);
        }
        try {
            byte[] message = text.startsWith("01")
                    ? HexFormat.of().parseHex(text)
                    : Base64.getDecoder().decode(text);
            return List.of(new Payload(group, new PublicOctets(message)));
        } catch (IllegalArgumentException e) {
            throw new KeyException(
                    "This is neither a key message (I_MESSAGE) nor a document of group keys. Choose another file.");
        }
    }

    private static List<Payload> inDocument(Xml document, GroupId group) throws KeyException {
        String named = document.first("list-service")
                .map(list -> list.attribute("uri"))
                .orElse("");
        if (!named.isEmpty() && !groupOf(named).equals(group)) {
            throw new KeyException(
                    "The document holds the keys of " + groupOf(named) + ", not of " + group + ". Check the group.");
        }
        List<Xml> carriers =
                document.first("GMK-GKTPs").map(keys -> keys.all("GKTP")).orElse(List.of());
        if (carriers.size() > MAX_PAYLOADS) {
            throw new KeyException(
                    "The document holds more than " + MAX_PAYLOADS + " keys. Have the old ones removed.");
        }
        List<Payload> payloads = new ArrayList<>();
        for (Xml carrier : carriers) {
            String temporary = carrier.parent().attribute("temporary-MCPTT-group-ID");
            payloads.add(
                    new Payload(temporary.isEmpty() ? group : groupOf(temporary), new PublicOctets(carrier.hex())));
        }
        return payloads;
    }

    private static GroupId groupOf(String uri) throws KeyException {
        return McpttId.parse(uri)
                .map(GroupId::new)
                .orElseThrow(() -> new KeyException(
                        "The document names a group by something that is no MCPTT ID. Get it again, unchanged."));
    }
}
