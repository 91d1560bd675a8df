package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;

/** The floor-request body (TS 24.379 F.5). */
final class FloorReportXml {
    static final String TYPE = "application/vnd.3gpp.mcptt-floor-request+xml";

    private static final String ROOT = "mcptt-floor-request";
    private static final long MAX_UNSIGNED = 0xFFFF_FFFFL;

    private FloorReportXml() {}

    static FloorReport read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), ROOT);
        XmlElement track = root.child("track-info").orElse(root);
        List<Integer> references = new ArrayList<>();
        for (XmlElement reference : track.children("floor-participant-reference")) {
            references.add(unsigned(reference.text(), MAX_UNSIGNED, "floor-participant-reference"));
        }
        if (references.isEmpty() || references.size() > TrackInfo.MAX_REFERENCES) {
            throw new MalformedException(
                    "A floor request needs 1 to " + TrackInfo.MAX_REFERENCES + " floor participant references");
        }
        return new FloorReport(
                root.text("floor-type").filter("dual"::equalsIgnoreCase).isPresent(),
                unsigned(root.text("ssrc").orElse(""), MAX_UNSIGNED, "ssrc"),
                unsigned(root.text("floor-priority").orElse("0"), 0xFF, "floor-priority"),
                Ids.required(root.text("user-id"), "user-id"),
                new TrackInfo(
                        track.child("queueing-capability")
                                .flatMap(XmlElement::truth)
                                .orElse(false),
                        track.text("participant-type").orElse(""),
                        references),
                new FloorIndicator(unsigned(root.text("floor-indicator").orElse("0"), 0xFFFF, "floor-indicator")));
    }

    static Body write(FloorReport report) {
        XmlBuilder track = element("track-info")
                .add("queueing-capability", report.trackInfo().queueing() ? 1 : 0)
                .add("participant-type", report.trackInfo().participantType());
        report.trackInfo()
                .references()
                .forEach(reference -> track.add("floor-participant-reference", Integer.toUnsignedString(reference)));
        return Body.of(
                TYPE,
                element(ROOT)
                        .attribute("xmlns", "urn:3gpp:ns:mcpttFloorRequest:1.0")
                        .add("floor-type", report.dual() ? "dual" : "general")
                        .add("ssrc", Integer.toUnsignedString(report.ssrc()))
                        .add("floor-priority", report.priority())
                        .add("user-id", report.user())
                        .add(track)
                        .add("floor-indicator", report.indicator().bits())
                        .toDocument());
    }

    private static int unsigned(String text, long max, String name) throws MalformedException {
        return SipMessage.parseNumber(text)
                .filter(number -> number <= max)
                .orElseThrow(() -> new MalformedException("The element " + name + " is not a number from 0 to " + max))
                .intValue();
    }
}
