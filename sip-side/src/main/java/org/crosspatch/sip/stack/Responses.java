package org.crosspatch.sip.stack;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;

/** Responses that match a request (RFC 3261 8.2.6). */
final class Responses {
    private static final int MAX_REASON_LENGTH = 200;
    private static final Pattern UNFIT_FOR_PHRASE = Pattern.compile("[^\\w ;/?:@&=+$,.!~*'()-]");
    private static final Pattern RPORT = Pattern.compile("(?i); *rport *(?=;|$)");

    private Responses() {}

    static SipMessage to(SipMessage request, InetSocketAddress source, int status, String toTag) {
        return matching(request, source, SipMessage.response(status, JainSyntax.reasonPhrase(status)), toTag);
    }

    /** The reason goes in the status line, where people look, and in a Warning, which proxies leave alone. */
    static SipMessage refusing(SipMessage request, Flow link, int status, String reason, String toTag) {
        String brief = reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH));
        String phrase = JainSyntax.reasonPhrase(status) + ": "
                + UNFIT_FOR_PHRASE.matcher(brief).replaceAll(" ");
        return matching(request, link.remote(), SipMessage.response(status, phrase), toTag)
                .with("Warning", "399 crosspatch " + Header.quoted(brief));
    }

    private static SipMessage matching(SipMessage request, InetSocketAddress source, SipMessage bare, String toTag) {
        List<Header> headers = new ArrayList<>();
        for (HeaderValue via : request.values("Via")) {
            headers.add(new Header("Via", headers.isEmpty() ? stamped(via, source) : via.text()));
        }
        if (bare.status() > 100 && bare.status() < 300) {
            headers.addAll(request.headers("Record-Route"));
        }
        String tag = bare.status() == 100 || !request.tag("To").isEmpty() ? "" : ";tag=" + toTag;
        request.header("From").ifPresent(from -> headers.add(new Header("From", from)));
        request.header("To").ifPresent(to -> headers.add(new Header("To", to + tag)));
        request.header("Call-ID").ifPresent(id -> headers.add(new Header("Call-ID", id)));
        request.header("CSeq").ifPresent(sequence -> headers.add(new Header("CSeq", sequence)));
        return bare.with(headers);
    }

    /** The top Via with the address that the request really came from (RFC 3261 18.2.1, RFC 3581). */
    private static String stamped(HeaderValue via, InetSocketAddress source) {
        String address = IpText.of(source.getAddress());
        boolean truthful = (via.value() + ":").contains(" " + address + ":") && !via.has("rport");
        return RPORT.matcher(via.text()).replaceFirst(";rport=" + source.getPort())
                + (truthful || via.has("received") ? "" : ";received=" + address);
    }
}
