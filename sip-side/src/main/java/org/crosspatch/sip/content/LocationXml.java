package org.crosspatch.sip.content;

import java.util.Optional;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlElement;

/** The location-info body (TS 24.379 F.3), which is passed on unread. */
final class LocationXml {
    static final String TYPE = "application/vnd.3gpp.mcptt-location-info+xml";

    private LocationXml() {}

    static Optional<Part.Location> read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "location-info");
        return root.child("Report")
                .map(report -> new Part.Location(
                        root.wasUtf8() ? body.text().replace("\uFEFF", "").strip() : root.toXml()));
    }
}
