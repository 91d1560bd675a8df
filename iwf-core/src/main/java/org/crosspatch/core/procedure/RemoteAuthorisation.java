package org.crosspatch.core.procedure;

import java.util.function.Consumer;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;

/**
 * A user calls our temporary group, and only its own group's server knows its rights (TS 24.379 6.3.3.1.13.7). That
 * server is asked by OPTIONS, and if it agrees the caller is redirected to it.
 */
final class RemoteAuthorisation implements Dialog.Listener {
    private static final String CLAUSE = "6.3.3.1.13.7";

    private final Environment environment;
    private final GroupId temporaryGroup;
    private final GroupId constituent;
    private final McpttId user;
    private final IncomingDialog dialog;
    private boolean cancelled;

    RemoteAuthorisation(
            Environment environment, GroupId temporaryGroup, GroupId constituent, McpttId user, IncomingDialog dialog) {
        this.environment = environment;
        this.temporaryGroup = temporaryGroup;
        this.constituent = constituent;
        this.user = user;
        this.dialog = dialog;
    }

    void ask() {
        dialog.listen(this);
        McpttInfo info =
                McpttInfo.EMPTY.with(InfoField.REQUEST_URI, constituent.uri()).with(InfoField.CALLING_USER, user);
        environment
                .partners()
                .toGroup(constituent)
                .map(Partners.Route::destination)
                .ifPresentOrElse(
                        server -> environment
                                .signalling()
                                .send(
                                        Request.Method.OPTIONS,
                                        server,
                                        Content.of(info.with(InfoField.CALLING_GROUP, temporaryGroup.uri())),
                                        response -> onVerdict(response, server, info)),
                        () -> refuse(new Refusal(
                                403,
                                Warning.MAY_NOT_INITIATE,
                                CLAUSE,
                                "The server of " + constituent + " cannot be asked about " + user
                                        + ". Give its system a next-hop.")));
    }

    private void onVerdict(Response verdict, SipDestination server, McpttInfo info) {
        if (cancelled) {
            return;
        }
        if (verdict.isSuccess()) {
            dialog.respond(Response.of(302, new Part.Redirect(new McpttId(server.requestUri())), info));
        } else {
            refuse(new Refusal(
                    403,
                    verdict.content().find(Warning.class).orElse(Warning.MAY_NOT_INITIATE),
                    CLAUSE,
                    "The server of " + constituent + " answers " + verdict.status() + " when asked about " + user
                            + ". Check the user's rights there."));
        }
    }

    private void refuse(Refusal refusal) {
        environment.refuse(temporaryGroup, refusal, dialog::respond);
    }

    @Override
    public void onEnded(String reason) {
        cancelled = true;
    }

    // The INVITE is never accepted, so nothing else happens in its dialog.

    @Override
    public void onResponse(Response response) {}

    @Override
    public void onAck() {}

    @Override
    public void onReinvite(Content content, Consumer<Response> respond) {
        respond.accept(Response.of(481));
    }

    @Override
    public void onAnswer(MediaDescription answer) {}

    @Override
    public void onInfo(Content content) {}
}
