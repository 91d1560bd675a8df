package org.crosspatch.sip.session;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.sip.content.ContentReader;
import org.crosspatch.sip.content.ContentWriter;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipMessage;

/** What the gateway says it can do. */
final class Capabilities {
    static final List<String> METHODS = List.of(
            "INVITE",
            "ACK",
            "CANCEL",
            "BYE",
            "OPTIONS",
            "UPDATE",
            "PRACK",
            "INFO",
            "MESSAGE",
            "PUBLISH",
            "SUBSCRIBE",
            "NOTIFY");

    /** The option tags that a peer may require. */
    static final List<String> EXTENSIONS =
            List.of("timer", "100rel", "tdialog", "norefersub", "explicitsub", "nosub", "resource-priority");

    static final List<String> INFO_PACKAGES = List.of(ContentWriter.FLOOR_REPORT_PACKAGE, ContentWriter.INFO_PACKAGE);

    static final Header ALLOW = new Header("Allow", String.join(", ", METHODS));
    static final Header ACCEPT = new Header("Accept", String.join(", ", ContentReader.TYPES));
    static final Header SUPPORTED = new Header("Supported", "timer, 100rel, tdialog, norefersub");
    static final Header RECV_INFO = new Header("Recv-Info", String.join(", ", INFO_PACKAGES));
    static final Header ALLOW_EVENTS = new Header("Allow-Events", "conference, presence");

    private Capabilities() {}

    static String name(EventPackage event) {
        return event.name().toLowerCase(Locale.ROOT);
    }

    static Optional<EventPackage> eventOf(SipMessage request) {
        return Stream.of(EventPackage.values())
                .filter(event -> request.lists("Event", name(event)))
                .findFirst();
    }

    static void refuseMethod(ServerTransaction transaction) {
        transaction.respond(transaction.response(405).with(List.of(ALLOW)));
    }

    static void refuseEvent(ServerTransaction transaction) {
        transaction.respond(transaction.response(489).with(List.of(ALLOW_EVENTS)));
    }

    static void answerOptions(ServerTransaction transaction) {
        transaction.respond(transaction.response(200).with(List.of(ALLOW, ACCEPT, SUPPORTED, ALLOW_EVENTS)));
    }
}
