package org.crosspatch.core.groupcall;

import java.util.List;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Setup;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** When the non-controlling function answers the controlling server (TS 29.379's form of TS 24.379 10.1.1.5.2.2, from step 9). */
final class NonControllingSetup implements Setup {
    private final GroupCall call;
    private final Leg server;
    private final Invitations invitations;
    /** The server runs TNG1; this only bounds the wait for a required channel, as ringing is bounded for a member. */
    private final Timer limit;

    private boolean progressSent;
    private boolean limitReached;

    NonControllingSetup(GroupCall call, Leg server, Loop loop) {
        this.call = call;
        this.server = server;
        this.invitations = call.invitations();
        this.limit = new Timer(loop);
    }

    @Override
    public void begin() {
        invitations.inviteMembers(); // steps 9 and 12
        if (call.group().hasRequired()) { // step 10, whether they are affiliated or not
            progress(Content.of(McpttInfo.EMPTY.with(InfoField.REQUIRED, true)));
            limit.start(Leg.ANSWER_LIMIT, () -> {
                limitReached = true;
                call.review();
            });
        } else if (!call.session().linkedTalkgroups().isEmpty()) {
            progress(Content.EMPTY);
        }
    }

    @Override
    public void onProgress(Leg leg, Content content) {
        if (content.has(Part.Flag.UNCONFIRMED) && !progressSent) {
            answer(Content.of(Part.Flag.UNCONFIRMED));
        } else {
            progress(Content.EMPTY);
        }
    }

    /** The server is this call's origin, so no other can connect. */
    @Override
    public void onServerConnected() {}

    @Override
    public void review() {
        List<String> missing = invitations.requiredMissing();
        if (invitations.awaitsRequired() && !limitReached && !call.isRadioEmergency()) {
            return;
        }
        if (invitations.accepted() == 0 && !invitations.anyPending()) {
            call.fail(new Refusal(
                    invitations.statusFor(invitations.bestFailure()),
                    null,
                    "10.1.1.5.2.2",
                    "No channel of the group is linked, and no member took the call. "
                            + invitations
                                    .bestFailure()
                                    .map(failure -> failure.loss().toString())
                                    .orElse("Check the channels' links and the members' affiliations.")));
        } else if (!missing.isEmpty() && !call.group().rules().proceedWithoutRequired() && !call.isRadioEmergency()) {
            call.fail(
                    new Refusal(
                            invitations.statusFor(invitations.requiredFailure()),
                            Warning.REQUIRED_MEMBERS_MISSING,
                            "10.1.1.5.2.2",
                            "The call needs " + String.join(", ", missing)
                                    + ", which did not join. Check on them, or let the group proceed without required members."));
        } else if (invitations.accepted() > 0) {
            answer(missing.isEmpty() ? Content.EMPTY : Content.of(Warning.PROCEEDED_WITHOUT_REQUIRED));
        }
    }

    @Override
    public void stop() {
        limit.stop();
    }

    private void progress(Content content) {
        if (!progressSent) {
            progressSent = true;
            server.progress(content.plus(call.contact(false)));
        }
    }

    /** 6.3.4.2.2.2: the members' warnings are passed up. */
    private void answer(Content content) {
        List<Warning> warnings = call.legs().stream()
                .flatMap(leg -> leg.opening().all(Warning.class).stream())
                .distinct()
                .toList();
        call.establish(
                content.plusAll(warnings).plus(invitations.wasCutByLimit() ? Warning.TOO_MANY_PARTICIPANTS : null));
    }
}
