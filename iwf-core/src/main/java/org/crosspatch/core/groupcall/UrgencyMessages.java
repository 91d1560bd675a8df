package org.crosspatch.core.groupcall;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.jspecify.annotations.Nullable;

/** Sends the MESSAGEs that tell of emergencies and alerts (TS 24.379 6.3.3.1.11 and 6.3.3.1.12). */
record UrgencyMessages(Environment environment, Group group) {
    /** @param onDone given the failure, or nothing if the MESSAGE was taken */
    void send(
            Recipient to,
            @Nullable McpttId about,
            McpttInfo indicators,
            List<Part.Location> location,
            Consumer<Optional<PeerFailure>> onDone) {
        McpttId party = new McpttId(to.name());
        boolean toMember = to.kind() == Recipient.Kind.MEMBER;
        McpttInfo info = indicators
                .with(InfoField.REQUEST_URI, party)
                .with(InfoField.CALLING_USER, about)
                .with(
                        InfoField.CALLING_GROUP,
                        toMember || environment.isOurs(group.id().domain())
                                ? group.id().uri()
                                : null);
        Content content = Content.of(
                        toMember || about == null ? info : info.with(InfoField.CLIENT_ID, Environment.clientId(about)))
                .plusAll(location);
        Optional<Partners.Route> route = toMember
                ? environment.partners().toUser(party)
                : environment.partners().toGroup(new GroupId(party));
        route.ifPresentOrElse(
                way -> environment
                        .signalling()
                        .send(
                                Request.Method.MESSAGE,
                                way.destination(),
                                content,
                                response -> onDone.accept(
                                        response.isSuccess()
                                                ? Optional.empty()
                                                : Optional.of(
                                                        PeerFailure.of(response, way.system(), party, toMember)))),
                () -> onDone.accept(Optional.of(PeerFailure.noRoute(party))));
    }
}
