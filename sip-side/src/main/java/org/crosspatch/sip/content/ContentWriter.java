package org.crosspatch.sip.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Roster;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Puts the core's parts into a message. Contact and SDP depend on the dialog, which supplies them. */
public final class ContentWriter {
    public static final String FLOOR_REPORT_PACKAGE = "g.3gpp.mcptt-floor-request";
    public static final String INFO_PACKAGE = "g.3gpp.mcptt-info";

    private final String domain;

    public ContentWriter(String domain) {
        this.domain = domain;
    }

    public SipMessage write(SipMessage message, Content content, @Nullable Sdp sdp) {
        List<Header> headers = new ArrayList<>();
        List<Body> bodies = new ArrayList<>();
        if (sdp != null) {
            bodies.add(sdp.toBody()); // First, as TS 24.379 6.5 requires.
        }
        boolean info = message.isRequest() && message.method().equals("INFO");
        boolean reportsFloor = content.find(FloorReport.class).isPresent();
        if (info) {
            headers.add(new Header("Info-Package", reportsFloor ? FLOOR_REPORT_PACKAGE : INFO_PACKAGE));
        }
        for (Part part : content.parts()) {
            HeaderParts.write(part, domain).ifPresent(headers::add);
            boolean packaged = info && (reportsFloor ? part instanceof FloorReport : part instanceof McpttInfo);
            body(part, message)
                    .map(body -> packaged ? body.with("Content-Disposition", "Info-Package") : body)
                    .ifPresent(bodies::add);
            if (part instanceof Part.RefusedUris refused) {
                String contentId = Tokens.next() + "@" + domain;
                headers.add(RefusedUriList.header(refused, contentId));
                bodies.add(RefusedUriList.body(refused, contentId));
            }
        }
        return message.with(headers).withBodies(bodies);
    }

    private static Optional<Body> body(Part part, SipMessage message) {
        if (part instanceof McpttInfo info) {
            return Optional.of(InfoXml.write(info));
        } else if (part instanceof FloorReport report) {
            return Optional.of(FloorReportXml.write(report));
        } else if (part instanceof Regroup regroup) {
            return Optional.of(RegroupXml.write(regroup));
        } else if (part instanceof Presence presence) {
            return Optional.of(PresenceXml.write(presence, message.method().equals("NOTIFY")));
        } else if (part instanceof Part.AutomaticAnswer settings) {
            return Optional.of(PocSettingsXml.write(settings));
        } else if (part instanceof Roster roster) {
            return Optional.of(RosterXml.write(roster));
        } else if (part instanceof Part.Location location) {
            return LocationXml.write(location);
        }
        return Optional.empty();
    }
}
