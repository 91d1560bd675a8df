package org.crosspatch.sip.session;

import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.time.Loop;

/** The core's handle on a call that a peer started. */
final class IncomingCall implements IncomingDialog {
    private final Loop loop;
    private final InviteSession call;
    private final Consumer<Response> answer;

    IncomingCall(Loop loop, InviteSession call, Consumer<Response> answer) {
        this.loop = loop;
        this.call = call;
        this.answer = answer;
    }

    @Override
    public String callId() {
        return call.dialog().id().callId();
    }

    @Override
    public void listen(Dialog.Listener listener) {
        call.callbacks().listen(listener);
    }

    @Override
    public void respond(Response response) {
        loop.execute(() -> answer.accept(response));
    }

    @Override
    public void reinvite(Content content, Consumer<Response> onFinal) {
        loop.execute(() -> call.outgoingRequests().reinvite(content, onFinal));
    }

    @Override
    public void info(Content content) {
        loop.execute(() -> call.outgoingRequests().info(content));
    }

    @Override
    public void release() {
        call.callbacks().detach();
        loop.execute(call::release);
    }
}
