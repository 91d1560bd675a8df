package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.SipMessage;

/** The SIP messages of ISSI, which name RFSSs where ordinary SIP has addresses. */
record IssiMessages(Rfss own, int port) {
    static final String GROUP_USER = "TIA-P25-SG";

    private static final String ALLOW = "ACK,BYE,CANCEL,INVITE,OPTIONS,REGISTER";
    private static final String ACCEPT = "application/sdp;level=1," + Parameters.TYPE;
    private static final Pattern SENT_BY = Pattern.compile("\\S+\\s+([^\\s:]+).*");

    /** The RFSS that a request says it comes from. */
    static Optional<Rfss> sender(SipMessage request) {
        return request.value("Via")
                .map(via -> SENT_BY.matcher(via.value()))
                .filter(Matcher::matches)
                .flatMap(via -> Rfss.parse(via.group(1)));
    }

    static String groupUri(String groupId) {
        return groupUri(groupId, "p25dr");
    }

    static String groupUri(String groupId, Object domain) {
        return "sip:" + groupId + "@" + domain + ";user=" + GROUP_USER;
    }

    /** A refusal's status and warning, for a technician to quote to the other system's operator. */
    static String describe(SipMessage response) {
        return response.isLocal()
                ? "no answer"
                : response.status()
                        + response.header("Warning").map(text -> ", " + text).orElse("");
    }

    SipMessage options(Rfss peer) {
        return first("OPTIONS", "sip:" + peer, "<sip:" + own + ">", "<sip:" + peer + ">");
    }

    SipMessage register(String groupId, Rfss home, Duration expires) {
        return aboutGroup("REGISTER", "sip:" + home, groupId).with("Expires", expires.toSeconds());
    }

    SipMessage invite(String groupId, Rfss peer, boolean asHome, boolean emergency) {
        SipMessage invite = asHome
                ? aboutGroup("INVITE", groupUri(groupId, peer), groupId)
                : aboutGroup("INVITE", groupUri(groupId), groupId)
                        .with("Route", "<sip:TIA-P25-Groupcall@" + peer + ";lr>");
        return invite.with("Priority", emergency ? "4;e" : "4;a");
    }

    SipMessage request(String method, String uri, String from, String to, String callId, long sequence) {
        return SipMessage.request(method, uri)
                .with("Via", "SIP/2.0/UDP " + own + (port == IssiSettings.USUAL_SIP_PORT ? "" : ":" + port))
                .with("From", from)
                .with("To", to)
                .with("Call-ID", callId)
                .with("CSeq", sequence + " " + method)
                .with("Allow", ALLOW);
    }

    SipMessage accept(SipPort.Incoming incoming, String groupId) {
        return answer(incoming, 200).with("Contact", contact(groupId));
    }

    SipMessage answer(SipPort.Incoming incoming, int status) {
        return incoming.response(status).with("Allow", ALLOW);
    }

    SipMessage refuse(SipPort.Incoming incoming, IssiRefusal refusal) {
        return answer(incoming, refusal.status()).with("Warning", refusal.warning(own));
    }

    private SipMessage aboutGroup(String method, String uri, String groupId) {
        String group = "<" + groupUri(groupId) + ">";
        return first(method, uri, group, group).with("Contact", contact(groupId));
    }

    private SipMessage first(String method, String uri, String from, String to) {
        return request(method, uri, from + ";tag=" + Tokens.next(), to, Tokens.next() + "@" + own, 1)
                .with("Accept", ACCEPT);
    }

    private String contact(String groupId) {
        return "<" + groupUri(groupId, own) + ">";
    }
}
