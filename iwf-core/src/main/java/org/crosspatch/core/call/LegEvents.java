package org.crosspatch.core.call;

import java.util.function.Consumer;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;

/** Hands what happens on a call's legs to the part of the call that deals with it. */
final class LegEvents {

    private final Call call;

    LegEvents(Call call) {
        this.call = call;
    }

    void onProgress(Leg leg, Content content) {
        call.setup().ifPresent(setup -> setup.onProgress(leg, content));
        call.review();
    }

    void onAccepted(Leg leg, Content content) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            call.link().onAccepted(leg, call.onAnswered(leg));
        } else {
            call.connect(leg, null, call.onAnswered(leg));
        }
        call.review();
    }

    void onRefused(Leg leg, Response response, PeerFailure failure) {
        call.discard(leg, failure.loss());
        call.onInvitationFailed(leg, response, failure);
        call.review();
    }

    void onAck(Leg leg, boolean owedInfo) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            call.link().onAck(leg);
        } else if (owedInfo) {
            call.review();
        }
    }

    void onReinvite(Leg leg, Content content, Consumer<Response> respond) {
        call.onReinvite(leg, content, respond);
    }

    void onInfo(Leg leg, Content content) {
        call.onInfo(leg, content);
    }

    /** The leg is {@code lost} if a fault ended it, and not the peer. */
    /** @param lost whether a fault ended it, and not the peer */
    void onEnded(Leg leg, String reason, boolean lost) {
        if (call.server().filter(leg::equals).isPresent()) {
            call.link().split(reason, lost);
        } else if (leg.kind() == Speaker.Kind.SERVER) {
            onRefused(leg, Response.of(487), PeerFailure.lost(leg.peer().system(), reason));
        } else if (lost) {
            call.lose(leg, reason);
        } else {
            call.onHungUp(leg);
            call.onLegEnded(leg, reason, Call.left(leg));
        }
    }

    void onFloorMessage(Leg leg, FloorMessage message) {
        call.floor().onMessage(leg, message);
    }

    void onBurst(Leg leg, Burst burst) {
        call.floor().onBurst(leg, burst);
    }
}
