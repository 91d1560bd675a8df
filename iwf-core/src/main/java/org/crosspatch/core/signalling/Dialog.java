package org.crosspatch.core.signalling;

import java.util.function.Consumer;
import org.crosspatch.core.signalling.part.MediaDescription;

/** One INVITE dialog. The stack does PRACK, ACK, retransmission and session refresh. Calls after its end are ignored. */
public interface Dialog {
    /** The Call-ID of its messages; empty if it sends none over a network. */
    default String callId() {
        return "";
    }

    /** Sends a re-INVITE. The stack waits for a pending one or the ACK, and tries again after a 491. */
    void reinvite(Content content, Consumer<Response> onFinal);

    /** Sends an INFO; its Info-Package is that of a floor report if there is one, else that of mcptt-info. */
    void info(Content content);

    /** Ends the dialog in the way its state calls for: BYE, CANCEL, or both if they cross. The listener is told nothing more. */
    void release();

    interface Listener {
        /** A provisional response, or the one final response, to our INVITE. A failure ends the dialog without {@link #onEnded}. */
        void onResponse(Response response);

        /** The ACK for our 200 to an INVITE or re-INVITE. */
        void onAck();

        /**
         * A re-INVITE, or an UPDATE with a body. Without an offer, answer a re-INVITE with the description last sent; the stack
         * passes the ACK's answer to {@link #onAnswer}.
         */
        void onReinvite(Content content, Consumer<Response> respond);

        /** A session description in an ACK, or in the 200 to the stack's own refresh. */
        void onAnswer(MediaDescription answer);

        /** An INFO, which the stack has answered. */
        void onInfo(Content content);

        /** BYE or CANCEL. */
        void onEnded(String reason);

        /** A missing ACK, a lapsed session timer, or 408 or 481 to a request in the dialog. */
        default void onLost(String reason) {
            onEnded(reason);
        }
    }
}
