package org.crosspatch.sip.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;

/** Finds the core's parts in a message. Bodies of other types are ignored. */
public final class ContentReader {
    /** The body types that are understood, as Accept lists them. */
    public static final List<String> TYPES = List.of(
            Sdp.TYPE,
            "multipart/mixed",
            InfoXml.TYPE,
            FloorReportXml.TYPE,
            RegroupXml.TYPE,
            LocationXml.TYPE,
            PresenceXml.TYPE,
            RosterXml.TYPE);

    private final McpttSdp sdpReader;

    public ContentReader(McpttSdp sdpReader) {
        this.sdpReader = sdpReader;
    }

    /** Reads all that can be read, and reports each body that cannot. */
    public ReceivedContent read(SipMessage message, Consumer<MalformedException> onFault) {
        return read(message, onFault, onFault);
    }

    /** The same, but a body that the message can do without is reported to {@code onLeftOut}. */
    public ReceivedContent read(
            SipMessage message, Consumer<MalformedException> onFault, Consumer<MalformedException> onLeftOut) {
        List<Part> parts = new ArrayList<>();
        List<Body> bodies = List.of();
        try {
            bodies = message.bodies();
            parts.addAll(RefusedUriList.read(message, bodies));
        } catch (MalformedException e) {
            onFault.accept(e);
        }
        Sdp sdp = null;
        for (Body body : bodies) {
            try {
                if (sdp == null && body.type().equals(Sdp.TYPE)) {
                    sdp = Sdp.parse(body.text());
                    parts.add(sdpReader.read(sdp));
                } else {
                    readXml(body, message).ifPresent(parts::add);
                }
            } catch (MalformedException e) {
                (isDispensable(body) ? onLeftOut : onFault).accept(e);
            }
        }
        return new ReceivedContent(new Content(HeaderParts.read(message)).plusAll(parts), List.copyOf(parts), sdp);
    }

    /** RFC 3261 20.11: whether its sender lets it be ignored. */
    public static boolean isOptional(Body body) {
        return body.header("Content-Disposition")
                .flatMap(disposition -> disposition.parameter("handling"))
                .filter("optional"::equalsIgnoreCase)
                .isPresent();
    }

    /** A position is never worth an emergency call. Without its SDP or mcptt-info, a request would be taken for another. */
    private static boolean isDispensable(Body body) {
        return body.type().equals(LocationXml.TYPE)
                || (isOptional(body)
                        && !body.type().equals(Sdp.TYPE)
                        && !body.type().equals(InfoXml.TYPE));
    }

    private static Optional<? extends Part> readXml(Body body, SipMessage message) throws MalformedException {
        return switch (body.type()) {
            case InfoXml.TYPE -> Optional.of(InfoXml.read(body));
            case FloorReportXml.TYPE -> Optional.of(FloorReportXml.read(body));
            case RegroupXml.TYPE -> Optional.of(RegroupXml.read(body));
            case PresenceXml.TYPE ->
                Optional.of(PresenceXml.read(body, message.method().equals("NOTIFY")));
            case RosterXml.TYPE -> Optional.of(RosterXml.read(body));
            case LocationXml.TYPE -> LocationXml.read(body);
            default -> Optional.empty();
        };
    }
}
