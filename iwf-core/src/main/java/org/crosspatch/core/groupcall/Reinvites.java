package org.crosspatch.core.groupcall;

import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Offers;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.urgency.Urgency;

/** Answers the re-INVITEs in a group call (TS 24.379 10.1.1.4.7). One that is refused changes nothing. */
record Reinvites(GroupCall call, Environment environment) {
    void answer(Leg leg, Content content, Consumer<Response> respond) {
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
                .or(() -> UrgencyChecks.rightsOf(call.group(), leg, user)
                        .flatMap(member -> UrgencyChecks.ofReinvite(
                                call.group(), member, content, leg.peer().system())));
        if (refusal.isPresent()) {
            environment.refuse(call.group().id(), refusal.get(), respond);
            return;
        }
        offer.ifPresent(leg.offerAnswer()::takeOffer);
        call.link().limit(leg);
        emergencies.onReinvite(leg, user, content);
        Integer implicit = leg.kind() == Speaker.Kind.CLIENT && Urgency.of(content.info()) != Urgency.NORMAL
                ? Leg.implicitRequest(content)
                : null;
        Content answer = Content.of(
                offer.isPresent()
                        ? leg.offerAnswer().current(implicit != null)
                        : leg.offerAnswer().offerAgain(),
                call.contact(leg.kind() != Speaker.Kind.SERVER));
        respond.accept(new Response(
                200,
                leg.withPendingWarning(answer)
                        .plusAll(call.resourcePriority(leg.peer().system()))));
        call.review();
        if (implicit != null) {
            call.floor().requestImplicitly(leg, implicit);
        }
    }
}
