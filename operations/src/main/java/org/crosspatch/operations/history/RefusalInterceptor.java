package org.crosspatch.operations.history;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** Passes requests on to the core. When the core refuses an INVITE, reports its Call-ID together with the reason. */
record RefusalInterceptor(
        Signalling.Listener core, Supplier<Optional<GroupEvent>> lastRefusal, BiConsumer<String, RefusedInvite> report)
        implements Signalling.Listener {

    /** What the core knew of an INVITE that it refused. */
    record RefusedInvite(String group, @Nullable McpttId caller, Urgency urgency, Refusal refusal) {}

    @Override
    public void onInvite(Request invite, IncomingDialog dialog) {
        core.onInvite(
                invite,
                new InterceptedDialog(
                        dialog,
                        response -> lastRefusal.get().ifPresent(event -> {
                            Refusal refusal = event.refusal();
                            if (refusal != null && refusal.response().equals(response)) {
                                report.accept(dialog.callId(), describe(invite, event.group(), refusal));
                            }
                        })));
    }

    @Override
    public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
        core.onRequest(method, request, respond);
    }

    @Override
    public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
        core.onSubscribe(event, request, subscriber);
    }

    private static RefusedInvite describe(Request invite, @Nullable GroupId group, Refusal refusal) {
        McpttInfo info = invite.content().info();
        return new RefusedInvite(
                group != null
                        ? group.toString()
                        : info.get(InfoField.REQUEST_URI).map(McpttId::uri).orElse(""),
                info.get(InfoField.CALLING_USER)
                        .or(() -> info.get(InfoField.CALLING_GROUP))
                        .or(() -> invite.assertedIdentities().stream().findFirst())
                        .orElse(null),
                Urgency.of(info),
                refusal);
    }

    private record InterceptedDialog(IncomingDialog dialog, Consumer<Response> onResponse) implements IncomingDialog {
        @Override
        public void respond(Response response) {
            onResponse.accept(response);
            dialog.respond(response);
        }

        @Override
        public String callId() {
            return dialog.callId();
        }

        @Override
        public void listen(Dialog.Listener listener) {
            dialog.listen(listener);
        }

        @Override
        public void reinvite(Content content, Consumer<Response> onFinal) {
            dialog.reinvite(content, onFinal);
        }

        @Override
        public void info(Content content) {
            dialog.info(content);
        }

        @Override
        public void release() {
            dialog.release();
        }
    }
}
