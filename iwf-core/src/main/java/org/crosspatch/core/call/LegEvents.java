package org.crosspatch.core.call;

import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.urgency.Urgency;

/** Hands what happens on a call's legs to the part of the call that deals with it. */
final class LegEvents implements Leg.Events {

    private final Call call;
    private final Environment environment;

    LegEvents(Call call, Environment environment) {
        this.call = call;
        this.environment = environment;
    }

    @Override
    public void onProgress(Leg leg, Content content) {
        call.setup().ifPresent(setup -> setup.onProgress(leg, content));
        call.review();
    }

    @Override
    public void onAccepted(Leg leg, Content content) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            call.link().onAccepted(leg);
        } else {
            call.connect(leg, null);
        }
        call.review();
    }

    @Override
    public void onRefused(Leg leg, Response response) {
        call.discard(leg);
        if (call.setup().orElse(null) instanceof UpstreamSetup upstream && leg.kind() == Speaker.Kind.SERVER) {
            upstream.onRefused(response);
        } else {
            call.record(GroupEvent.Kind.LEFT, leg.party() + " does not take the call: " + response.status() + ".");
            call.invitations().onRefused(leg, response);
        }
        call.review();
    }

    @Override
    public void onAck(Leg leg) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            call.link().onAck(leg);
        }
    }

    /** TS 24.379 10.1.1.4.7. A re-INVITE that is refused changes nothing. */
    @Override
    public void onReinvite(Leg leg, Content content, Consumer<Response> respond) {
        McpttInfo info = content.info();
        if (leg.repeatsOpening(info) && call.group().urgency().isCancelledBy(info)) {
            // That there was no emergency when it called does not end one that has begun since. It is told of it again.
            leg.knows(Urgency.NORMAL);
            onChange(
                    leg,
                    new Content(content.parts().stream()
                            .filter(part -> !part.equals(info))
                            .toList()),
                    respond);
        } else {
            onChange(leg, content, respond);
        }
    }

    private void onChange(Leg leg, Content content, Consumer<Response> respond) {
        Emergencies emergencies = call.session().emergencies();
        McpttId user = leg.kind() == Speaker.Kind.CLIENT
                ? leg.party()
                : content.info().get(InfoField.CALLING_USER).orElse(leg.party());
        Optional<MediaDescription> offer = content.find(MediaDescription.class);
        Optional<Refusal> refusal = offer.flatMap(
                        any -> Offers.fault(content, leg.peer().system()))
                .map(fault -> new Refusal(488, null, "10.1.1.4.7", fault))
                .or(() -> Optional.ofNullable(leg.peer().member())
                        .flatMap(member -> UrgencyChecks.ofReinvite(
                                call.group(),
                                call.group().member(user).orElse(member),
                                content,
                                leg.peer().system())));
        if (refusal.isPresent()) {
            environment.refuse(call.group().id(), refusal.get(), respond);
            return;
        }
        offer.ifPresent(leg.offerAnswer()::takeOffer);
        emergencies.onReinvite(leg, user, content);
        Integer implicit = leg.kind() == Speaker.Kind.CLIENT && Urgency.of(content.info()) != Urgency.NORMAL
                ? Leg.implicitRequest(content)
                : null;
        Content answer = Content.of(
                leg.offerAnswer().current(implicit != null), call.contact(leg.kind() != Speaker.Kind.SERVER));
        respond.accept(new Response(
                200,
                leg.withPendingWarning(answer)
                        .plusAll(emergencies.resourcePriority(leg.peer().system()))));
        call.review();
        if (implicit != null) {
            call.floor().requestImplicitly(leg, implicit);
        }
    }

    @Override
    public void onInfo(Leg leg, Content content) {
        if (leg.kind() == Speaker.Kind.GROUP) {
            content.all(FloorReport.class).forEach(report -> call.floor().onReport(leg, report));
            call.reports().onReport(leg);
            call.review();
        }
    }

    @Override
    public void onEnded(Leg leg, String reason) {
        if (leg.kind() != Speaker.Kind.SERVER) {
            call.onLegEnded(leg, reason);
        } else if (call.server().filter(leg::equals).isPresent()) {
            call.link().split(reason);
        } else {
            onRefused(leg, Response.of(487));
        }
    }

    @Override
    public void onFloorMessage(Leg leg, FloorMessage message) {
        call.floor().onMessage(leg, message);
    }

    @Override
    public void onBurst(Leg leg, Burst burst) {
        call.floor().onBurst(leg, burst);
    }
}
