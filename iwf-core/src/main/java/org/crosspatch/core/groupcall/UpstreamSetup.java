package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Setup;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Timer;

/** Waiting for the server that controls the group. If it refuses or is slow, the call goes ahead locally meanwhile. */
final class UpstreamSetup implements Setup {
    /** Short of the default hold time, so that a radio's first words are still there for the local call. */
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(3);

    private final GroupCall call;
    private final Environment environment;
    private final GroupId target;
    private final Supplier<Optional<Refusal>> localAdmission;
    private final Timer silence;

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
        if (hasLocalListeners()) {
            silence.start(SILENCE_LIMIT, () -> {
                call.record(
                        GroupEvent.Kind.ROLE_CHANGED,
                        "The server of " + target + " has not answered yet. The call goes ahead here meanwhile.");
                goLocal();
            });
        }
        call.serverInvitation().begin(target);
    }

    /** A caller can be left to wait for a server that is ringing its members. A radio's held words cannot. */
    @Override
    public void onProgress(Leg leg, Content content) {
        if (call.origin().leg() != null) {
            silence.stop();
        }
    }

    @Override
    public void onServerConnected() {
        call.establish(isRegrouped() ? Content.of(Warning.REGROUPED) : Content.EMPTY);
        call.invitations().inviteMembers();
    }

    @Override
    public void review() {
        call.serverInvitation().reviewTarget();
        Optional<PeerFailure> failure = call.serverInvitation().failure();
        if (hasLocalListeners() && (failure.isPresent() || !call.isAdmitted())) {
            goLocal();
        } else if (failure.isPresent() && !call.isWaitingOutFault()) {
            call.fail(failure.get().refusal("10.1.1.3.1"));
        } else if (call.session().upstreamGroup().isEmpty()) {
            goLocal();
        }
    }

    @Override
    public void stop() {
        silence.stop();
    }

    private boolean isRegrouped() {
        return call.session().isHomedHere();
    }

    private boolean hasLocalListeners() {
        return isRegrouped() || call.session().linkedTalkgroups().size() > 1;
    }

    private void goLocal() {
        localAdmission
                .get()
                .ifPresentOrElse(call::fail, () -> call.begin(new ControllingSetup(call, environment.loop())));
    }
}
