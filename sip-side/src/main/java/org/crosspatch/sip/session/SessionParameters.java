package org.crosspatch.sip.session;

import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.content.FeatureTags;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.dialog.SessionTimer;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** Our Contact, media and session timer in one call, and the headers by which an INVITE or its response states them. */
final class SessionParameters {
    private final UserAgent agent;
    private final SdpOfferAnswer offerAnswer;
    private final SessionTimer sessionTimer;
    private Part.@Nullable OwnContact contact;

    SessionParameters(UserAgent agent) {
        this.agent = agent;
        this.offerAnswer = agent.newOfferAnswer();
        this.sessionTimer = agent.newSessionTimer();
    }

    SdpOfferAnswer offerAnswer() {
        return offerAnswer;
    }

    SessionTimer sessionTimer() {
        return sessionTimer;
    }

    /** Completes an INVITE, or an UPDATE that only refreshes. */
    SipMessage propose(SipMessage request, Content content, SipAddress local) {
        SipMessage proposal = sessionTimer.propose(
                request.with("Contact", contact(content, local)).with(List.of(Capabilities.SUPPORTED)));
        if (!request.method().equals("INVITE")) {
            return agent.write(proposal, content, null);
        }
        SipMessage invite =
                proposal.with(FeatureTags.REQUEST_HEADERS).with(List.of(Capabilities.ALLOW, Capabilities.RECV_INFO));
        return agent.write(invite, content, offerAnswer.describe(content, null));
    }

    /** A provisional or successful response to an INVITE or UPDATE (TS 24.379 6.3.3.2.3 and 6.3.4.2.2). */
    SipMessage accept(ServerTransaction transaction, Response response, @Nullable Sdp offer) {
        Content content = response.content();
        SipMessage message = transaction
                .response(response.status())
                .with("Contact", contact(content, transaction.local()))
                .with(
                        "Supported",
                        contact != null && contact.focus() ? "tdialog, norefersub, explicitsub, nosub" : "tdialog")
                .with(List.of(Capabilities.ALLOW, Capabilities.RECV_INFO));
        if (!response.isSuccess()) {
            boolean answers =
                    offer != null && content.find(MediaDescription.class).isPresent();
            return agent.write(message, content, answers ? offerAnswer.describe(content, offer) : null);
        }
        boolean describes = offer != null || transaction.request().method().equals("INVITE");
        Sdp description = describes ? offerAnswer.describe(content, offer) : null;
        if (describes) {
            offerAnswer.settle(content);
        }
        return agent.write(sessionTimer.grant(transaction.request(), message), content, description);
    }

    private String contact(Content content, SipAddress local) {
        contact = content.find(Part.OwnContact.class).orElse(contact);
        return agent.contact(local, contact);
    }
}
