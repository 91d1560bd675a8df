package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;

/** Stands in for the core, and keeps what it is told in order. */
final class FakeCore implements Signalling.Listener, Dialog.Listener, Subscription.Listener {
    record Invited(Request request, IncomingDialog dialog) {}

    record Asked(Request.Method method, Request request, Consumer<Response> respond) {}

    record Subscribed(EventPackage event, Request request, Subscriber subscriber) {}

    record Acknowledged() {}

    record Reinvited(Content content, Consumer<Response> respond) {}

    record Informed(Content content) {}

    record Notified(Content content) {}

    record Ended(String reason) {}

    record Lost(String reason) {}

    final BlockingQueue<Object> events = new LinkedBlockingQueue<>();

    <T> T next(Class<T> kind) {
        Object event = Rig.take(events);
        assertThat(event).isInstanceOf(kind);
        return kind.cast(event);
    }

    /** Why the next response, which the stack must have made itself, has this status. */
    String nextNoAnswer(int status) {
        Response response = next(Response.class);
        assertThat(response.status()).isEqualTo(status);
        return response.content().find(Part.NoAnswer.class).orElseThrow().why();
    }

    int nextFinalStatus() {
        int status = nextStatus();
        return status < 200 ? nextFinalStatus() : status;
    }

    int nextStatus() {
        return next(Response.class).status();
    }

    @Override
    public void onInvite(Request invite, IncomingDialog dialog) {
        dialog.listen(this);
        events.add(new Invited(invite, dialog));
    }

    @Override
    public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
        events.add(new Asked(method, request, respond));
    }

    @Override
    public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
        events.add(new Subscribed(event, request, subscriber));
    }

    @Override
    public void onResponse(Response response) {
        events.add(response);
    }

    @Override
    public void onAck() {
        events.add(new Acknowledged());
    }

    @Override
    public void onReinvite(Content content, Consumer<Response> respond) {
        events.add(new Reinvited(content, respond));
    }

    @Override
    public void onAnswer(MediaDescription answer) {
        events.add(answer);
    }

    @Override
    public void onInfo(Content content) {
        events.add(new Informed(content));
    }

    @Override
    public void onNotify(Content content) {
        events.add(new Notified(content));
    }

    @Override
    public void onEnded(String reason) {
        events.add(new Ended(reason));
    }

    @Override
    public void onLost(String reason) {
        events.add(new Lost(reason));
    }
}
