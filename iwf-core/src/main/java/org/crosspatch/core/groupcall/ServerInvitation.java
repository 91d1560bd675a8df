package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.LegPrerequisites;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.Backoff;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Calls the server that controls the group: on a regrouped group as its non-controlling function (TS 24.379 10.1.1.5.5
 * from step 8), or on a partner's group as the radios' participating function. It goes on trying while the call runs
 * locally, and the server's answer is then merged under whoever is talking.
 */
final class ServerInvitation {
    /** After 403 with warning 148, the MESSAGE that names the temporary group is waited for over this many attempts. */
    private static final int ATTEMPTS_FOR_REGROUP_NOTICE = 3;

    private final GroupCall call;
    private final Environment environment;
    private final Timer retry;
    private final Redirects redirects;
    private Backoff backoff;
    private @Nullable GroupId target;
    private @Nullable Leg attempt;
    private boolean affiliating;
    private boolean reaffiliated;
    private boolean urgencyRefused;
    private int refusalsAsRegrouped;

    ServerInvitation(GroupCall call, Environment environment) {
        this.call = call;
        this.environment = environment;
        this.redirects = new Redirects(environment);
        this.retry = new Timer(environment.loop());
        this.backoff = new Backoff(environment.loop());
    }

    /** From now on, the call should be under this group's server. */
    void begin(GroupId group) {
        target = group;
        review();
    }

    /** Turns to another group if this one has been regrouped meanwhile, and stops once there is a server or none to call. */
    void reviewTarget() {
        if (target == null) {
            return;
        }
        GroupId wanted = call.server().isPresent()
                ? null
                : call.session().upstreamGroup().orElse(null);
        if (!target.equals(wanted)) {
            stop();
            target = wanted;
        }
    }

    void review() {
        reviewTarget();
        if (target != null && attempt == null && !affiliating && call.isAdmitted()) {
            Duration pause = backoff.remaining();
            if (pause.isZero()) {
                affiliateAndInvite();
            } else {
                retry.start(pause, call::review);
            }
        }
    }

    void stop() {
        Leg pending = attempt;
        target = null;
        attempt = null;
        retry.stop();
        backoff = new Backoff(environment.loop());
        if (pending != null && pending.isInvited()) {
            call.discard(pending, pending.whyUnanswered());
        }
    }

    Optional<GroupId> redirectedTo() {
        return redirects.group();
    }

    void skipPause(boolean emergency) {
        backoff.skipPause(emergency);
    }

    /** Whether the server may yet answer in a moment. */
    boolean isHopeful() {
        return target != null && failure().map(PeerFailure::isPassing).orElse(true);
    }

    Optional<PeerFailure> failure() {
        return backoff.failure();
    }

    /** Why the server is not in the call, if it should be. */
    Optional<Loss> absence() {
        return failure()
                .map(PeerFailure::loss)
                .or(() -> Optional.ofNullable(attempt).map(Leg::whyUnanswered));
    }

    /** Returns why the server missed what was said before it answered. */
    Loss onAnswered(Leg leg) {
        call.session().radioAffiliations().onCallAccepted(call.origin().user());
        leg.keepFirstWords();
        return absence().orElseGet(leg::whyUnanswered);
    }

    /** A fault has taken the server out of the call. */
    void onLost(GroupId group, PeerFailure failure) {
        target = group;
        backoff.onFailure(failure);
    }

    void onRefused(Leg leg, Response response, PeerFailure failure) {
        attempt = null;
        if (!isRegrouped() && followsRegroup(new GroupId(leg.party()), response, failure)) {
            return;
        }
        Warning warning = failure.warning();
        boolean unaffiliated = !isRegrouped() && warning != null && warning.code() == Warning.NOT_AFFILIATED.code();
        if (unaffiliated && !reaffiliated) {
            // The server has restarted and forgotten the radios.
            reaffiliated = true;
            call.session().radioAffiliations().publishAll();
        } else if (failure.status() == 403 && !urgencyRefused && leg.knownUrgency() != Urgency.NORMAL) {
            // Words without their flag are better than none. The re-INVITE and the floor requests still carry it.
            urgencyRefused = true;
            call.record(
                    GroupEvent.Kind.PRIORITY_CHANGED,
                    "The server of " + target
                            + " refuses the urgent call, so it is made as an ordinary one. Have that system allow "
                            + call.origin().user() + " emergency calls.");
        } else {
            if (unaffiliated) {
                call.session()
                        .radioAffiliations()
                        .onRefusedAsUnaffiliated(call.origin().user());
            }
            onFailure(failure);
        }
    }

    /** True if a partner's refusal is about a regroup of its own group, and has been dealt with. */
    private boolean followsRegroup(GroupId called, Response response, PeerFailure failure) {
        GroupSession session = call.session();
        // A chat group is joined unasked, which is no reason to ring a whole temporary group.
        boolean hasNews = !call.isStanding() || session.hasRadioKeyUp() || call.urgency() != Urgency.NORMAL;
        if (hasNews && redirects.follow(called, response)) {
            call.record(
                    GroupEvent.Kind.REGROUPED,
                    "The server of " + called + " sends the call on to "
                            + redirects.group().orElseThrow() + ".");
            backoff = new Backoff(environment.loop());
        } else if (Redirects.saysRegrouped(response)) {
            onFailure(new PeerFailure(
                    failure.status(),
                    failure.warning(),
                    new Loss(
                            Loss.Cause.REFUSED,
                            failure.loss().problem(),
                            "That system has not named the temporary group. Have it send its regroup MESSAGE to the gateway."),
                    ++refusalsAsRegrouped <= ATTEMPTS_FOR_REGROUP_NOTICE
                            ? PeerFailure.Retry.SOON
                            : PeerFailure.Retry.LATER));
        } else if (response.status() == 404
                && redirects.group().isEmpty()
                && call.group().learntRegroup().isPresent()) {
            // The MESSAGE that removed it was missed.
            call.record(GroupEvent.Kind.REGROUPED, called + " no longer exists, so the group itself is called.");
            call.group().removeRegroup(called);
            session.save();
        } else {
            return false;
        }
        return true;
    }

    private void onFailure(PeerFailure failure) {
        if (!failure().equals(Optional.of(failure))) {
            call.record(
                    GroupEvent.Kind.ROLE_CHANGED,
                    "The call does not reach the server of " + target + ". " + failure.loss());
        }
        backoff.onFailure(failure);
    }

    /** Whether the gateway calls as a non-controlling function, and not for its radios. */
    private boolean isRegrouped() {
        return call.session().isHomedHere();
    }

    private void affiliateAndInvite() {
        affiliating = true;
        call.session().afterAffiliating(call.origin().user(), () -> {
            affiliating = false;
            if (target != null && call.server().isEmpty()) {
                invite(target);
            }
        });
    }

    private void invite(GroupId group) {
        Partners.Route route = redirects.routeTo(group).orElse(null);
        attempt = route == null
                ? null
                : call.openLeg(new Leg.Peer(Speaker.Kind.SERVER, group.uri(), route.system(), null))
                        .orElse(null);
        if (route != null && attempt != null) {
            attempt.invite(
                    environment.signalling(),
                    route.destination(),
                    content(group, route.system()),
                    call.origin().offer());
        } else {
            onFailure(
                    route == null
                            ? PeerFailure.noRoute(group.uri())
                            : LegPrerequisites.explain(environment, route.system()));
            environment.loop().execute(call::review);
        }
    }

    /** 6.3.4.1.4 for a regrouped group. */
    private Content content(GroupId server, PartnerSystem system) {
        Group group = call.group();
        McpttId user = call.session()
                .emergencies()
                .localDeclarer()
                .orElse(call.origin().user());
        boolean temporary = !server.equals(group.id());
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.SESSION_TYPE, (temporary ? CallKind.PREARRANGED : call.kind()).sessionType())
                .with(InfoField.REQUEST_URI, server.uri())
                .with(InfoField.CALLING_USER, user);
        info = isRegrouped()
                ? info.with(InfoField.CALLING_GROUP, group.id().uri())
                        .with(InfoField.REQUIRED, group.hasRequired() ? true : null)
                : info.with(
                                InfoField.CLIENT_ID,
                                Environment.clientId(system.registeredAs().orElse(user)))
                        .with(InfoField.ASSOCIATED_GROUP, temporary ? group.id().uri() : null);
        Content content =
                urgencyRefused ? Content.of(info) : call.session().emergencies().describeToServer(info, system);
        return content.plus(call.contact(false));
    }
}
