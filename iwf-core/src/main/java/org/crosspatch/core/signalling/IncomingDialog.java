package org.crosspatch.core.signalling;

/** The dialog of an INVITE that a peer sent. Released before its final response, it answers 480. */
public interface IncomingDialog extends Dialog {
    void listen(Dialog.Listener listener);

    /** Sends a provisional or the final response. After a CANCEL, which the stack answers, it does nothing. */
    void respond(Response response);
}
