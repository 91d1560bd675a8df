package org.crosspatch.sip.stack.jain;

import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;

/**
 * A message that JAIN-SIP's parser has passed. It is shown only the start line and the headers that transactions need:
 * it loses or garbles several others (a Min-Expires over 31 bits takes the whole message with it).
 */
public final class JainSyntax {
    private static final List<String> REQUIRED = List.of("Via", "From", "To", "Call-ID", "CSeq");
    private static final List<String> OPTIONAL = List.of("Route", "Record-Route");

    /** JAIN-SIP lets quotes and brackets in a Request-URI pass. */
    private static final Pattern REQUEST_LINE = Pattern.compile("(?i)[^ ]+ +[^ <>\"]+ +SIP/2\\.0");

    private static final int DEFAULT_PORT = 5060;
    private static final int DEFAULT_TLS_PORT = 5061;
    private static final int MAX_PORT = 65_535;

    private final SIPMessage parsed;

    private JainSyntax(SIPMessage parsed) {
        this.parsed = parsed;
    }

    public static JainSyntax check(SipMessage message) throws MalformedException {
        SIPMessage parsed = startLine(message);
        for (String name : REQUIRED) {
            if (message.header(name).isEmpty()) {
                throw new MalformedException("The " + name + " header is missing");
            }
        }
        for (Header header : message.headers()) {
            if (REQUIRED.stream().anyMatch(header::is) || OPTIONAL.stream().anyMatch(header::is)) {
                attach(header, parsed);
            }
        }
        if (!parsed.getCSeq().getMethod().equalsIgnoreCase(message.method())) {
            throw new MalformedException("The CSeq header names another method");
        }
        return new JainSyntax(parsed);
    }

    /** The port in a request's top Via, if that can be read, whatever else is wrong with the request. */
    public static OptionalInt viaPort(SipMessage request) {
        try {
            SIPMessage holder = new SIPRequest();
            attach(new Header("Via", request.value("Via").map(HeaderValue::text).orElse("")), holder);
            Via via = holder.getTopmostVia();
            int usual = "TLS".equalsIgnoreCase(via.getTransport()) ? DEFAULT_TLS_PORT : DEFAULT_PORT;
            int port = via.hasPort() ? via.getPort() : usual;
            return port > 0 && port <= MAX_PORT ? OptionalInt.of(port) : OptionalInt.empty();
        } catch (MalformedException e) {
            return OptionalInt.empty();
        }
    }

    public static String reasonPhrase(int status) {
        return switch (status) {
            case 422 -> "Session Interval Too Small";
            case 469 -> "Bad Info Package";
            default -> SIPResponse.getReasonPhrase(status);
        };
    }

    SIPRequest request() {
        return (SIPRequest) parsed;
    }

    SIPResponse response() {
        return (SIPResponse) parsed;
    }

    private static SIPMessage startLine(SipMessage message) throws MalformedException {
        if (message.isRequest() && !REQUEST_LINE.matcher(message.startLine()).matches()) {
            throw new MalformedException("The request line is malformed");
        }
        try {
            if (message.isRequest()) {
                SIPRequest request = new SIPRequest();
                request.setRequestLine(new StringMsgParser().parseSIPRequestLine(message.startLine()));
                return request;
            }
            SIPResponse response = new SIPResponse();
            response.setStatusCode(message.status());
            return response;
        } catch (ParseException | RuntimeException e) {
            throw new MalformedException("The first line is malformed", e);
        }
    }

    private static void attach(Header header, SIPMessage message) throws MalformedException {
        try {
            SIPHeader parsed = StringMsgParser.parseSIPHeader(header.toString());
            message.attachHeader(parsed, false, false);
        } catch (ParseException | RuntimeException e) {
            // Its parsers throw unchecked exceptions too, on numbers that are too long for instance.
            throw new MalformedException("The " + header.name() + " header is malformed", e);
        }
    }
}
