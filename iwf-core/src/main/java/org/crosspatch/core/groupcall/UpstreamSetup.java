package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.LegPrerequisites;
import org.crosspatch.core.call.Setup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.environment.Partners;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Calling the server that controls the group: on a regrouped group as its non-controlling function (TS 24.379
 * 10.1.1.5.5 from step 8), or on a partner's group as the radios' participating function. If the server refuses or is
 * silent, the call goes ahead locally.
 */
final class UpstreamSetup implements Setup {
    /** Short of the default hold time, so that a radio's first words are still there for the local call. */
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(3);

    private final GroupCall call;
    private final Environment environment;
    private final GroupId target;
    private final Supplier<Optional<Refusal>> localAdmission;
    private final Timer silence;
    private @Nullable Leg attempt;
    private boolean stopped;
    private boolean reaffiliated;
    private boolean urgencyRefused;

    /** {@code localAdmission} gives the checks of the controlling role that are still to pass if the call stays local. */
    UpstreamSetup(GroupCall call, Environment environment, GroupId target, Supplier<Optional<Refusal>> localAdmission) {
        this.call = call;
        this.environment = environment;
        this.target = target;
        this.localAdmission = localAdmission;
        this.silence = new Timer(environment.loop());
    }

    @Override
    public void begin() {
        // A partner's group with nobody else here has no local call to fall back on, so it waits as long as SIP does.
        if (isRegrouped() || call.session().linkedTalkgroups().size() > 1) {
            silence.start(SILENCE_LIMIT, () -> goLocal("it does not answer"));
        }
        call.session().afterAffiliating(call.origin().user(), this::invite);
    }

    @Override
    public void onProgress(Leg leg, Content content) {
        silence.stop();
    }

    @Override
    public void onServerConnected() {
        call.establish(isRegrouped() ? Content.of(Warning.REGROUPED) : Content.EMPTY);
        call.invitations().inviteMembers();
    }

    @Override
    public void review() {}

    @Override
    public void stop() {
        stopped = true;
        silence.stop();
        if (attempt != null && attempt.isInvited()) {
            call.discard(attempt);
        }
    }

    void onRefused(Response response) {
        List<Warning> warnings = response.content().all(Warning.class);
        if (!isRegrouped()
                && !reaffiliated
                && warnings.stream().anyMatch(warning -> warning.code() == Warning.NOT_AFFILIATED.code())) {
            // The server has restarted and forgotten the radios.
            reaffiliated = true;
            call.session().affiliateAgain();
            call.session().afterAffiliating(call.origin().user(), this::invite);
        } else if (response.status() == 403
                && !urgencyRefused
                && attempt != null
                && attempt.knownUrgency() != Urgency.NORMAL) {
            // Words without their flag are better than none. The re-INVITE and the floor requests still carry it.
            urgencyRefused = true;
            call.record(
                    GroupEvent.Kind.PRIORITY_CHANGED,
                    "The server of " + target
                            + " refuses the urgent call, so it is made as an ordinary one. Have that system allow "
                            + call.origin().user() + " emergency calls.");
            invite();
        } else {
            goLocal("it answers " + response.status()
                    + warnings.stream()
                            .map(warning -> ", " + warning.code() + " " + warning.text())
                            .collect(Collectors.joining()));
        }
    }

    private boolean isRegrouped() {
        return !target.equals(call.group().id());
    }

    private void invite() {
        if (stopped) {
            return;
        }
        Optional<Partners.Route> route = environment.partners().toGroup(target);
        attempt = route.flatMap(
                        way -> call.openLeg(new Leg.Peer(Speaker.Kind.SERVER, target.uri(), way.system(), null)))
                .orElse(null);
        if (attempt == null || route.isEmpty()) {
            goLocal(
                    route.isEmpty()
                            ? "no system with a next-hop has its domain"
                            : LegPrerequisites.explain(environment, route.get().system()));
        } else {
            attempt.invite(
                    environment.signalling(),
                    route.get().destination(),
                    content(route.get().system()),
                    call.origin().offer());
        }
    }

    /** 6.3.4.1.4 for a regrouped group. */
    private Content content(PartnerSystem system) {
        Group group = call.group();
        McpttId user = call.origin().user();
        boolean required = group.affiliatedMembers().stream().anyMatch(Member::required)
                || group.patches().stream().anyMatch(GroupConfig.Patch::required);
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.SESSION_TYPE, (isRegrouped() ? CallKind.PREARRANGED : call.kind()).sessionType())
                .with(InfoField.REQUEST_URI, target.uri())
                .with(InfoField.CALLING_USER, user);
        info = isRegrouped()
                ? info.with(InfoField.CALLING_GROUP, group.id().uri()).with(InfoField.REQUIRED, required ? true : null)
                : info.with(InfoField.CLIENT_ID, Environment.clientId(user));
        Content content =
                urgencyRefused ? Content.of(info) : call.session().emergencies().describe(info, system);
        return content.plus(call.contact(false));
    }

    private void goLocal(String why) {
        call.record(
                GroupEvent.Kind.ROLE_CHANGED,
                "The call does not reach the server of " + target + ": " + why
                        + ". Check that system and its next-hop.");
        localAdmission
                .get()
                .ifPresentOrElse(call::fail, () -> call.begin(new ControllingSetup(call, environment.loop())));
    }
}
