package org.crosspatch.tetra.brew;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.BrewMessage.SetupRequest;

/** Lists the calls from far ends that reach no talkgroup, each over once. */
final class UncarriedCalls {
    private static final int MAX_REMEMBERED = 1000;
    private static final int NOBODY = -1;

    private final BrewContext context;

    /** Who talks in each recent call, carried or not; oldest first. */
    private final Map<UUID, Integer> talkers = new LinkedHashMap<>();

    UncarriedCalls(BrewContext context) {
        this.context = context;
    }

    void onCarried(GroupTx start) {
        isNew(start.call(), start.source());
    }

    void onUnknownTalkgroup(GroupTx start) {
        context.count("overs_unknown_talkgroup");
        report(
                start,
                (start.priority() == Tetra.EMERGENCY_PRIORITY ? "An EMERGENCY call" : "A call") + " came on talkgroup "
                        + start.group() + ", which no group uses.",
                "Add the talkgroup to a group if it should be patched.");
    }

    void onNotSpeech(GroupTx start) {
        context.count("overs_not_speech");
        report(
                start,
                "A call was not passed on, as it is not plain TETRA speech (service " + start.service() + ").",
                "Have the radio make ordinary speech calls on this talkgroup.");
    }

    void onIdle(UUID call) {
        talkers.replace(call, NOBODY);
    }

    /** Voice that follows the end of its over, or belongs to one that has been listed, needs no word. */
    void onStrayVoice(BrewPeer from, UUID call) {
        context.count("voice_without_over");
        if (!talkers.containsKey(call) && isNew(call, NOBODY)) {
            context.host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "Voice came from " + from + " for a call whose start was missed.",
                    "This happens to an over that is under way as the link comes up; otherwise check that end's log.");
        }
    }

    void onIndividualCall(SetupRequest setup) {
        context.count("individual_calls_refused");
        context.host.notCarried(
                RadioId.fromWire(setup.destination())
                        .map(Destination.class::cast)
                        .orElse(TalkgroupId.NONE),
                RadioId.fromWire(setup.source()).orElse(null),
                "A call to a single radio was refused.",
                "The gateway carries group calls only, so have the radio use a talkgroup.");
    }

    private void report(GroupTx start, String problem, String remedy) {
        if (isNew(start.call(), start.source())) {
            context.host.notCarried(
                    new TalkgroupId(start.group()),
                    RadioId.fromWire(start.source()).orElse(null),
                    problem,
                    remedy);
        }
    }

    private boolean isNew(UUID call, int talker) {
        Integer last = talkers.remove(call);
        talkers.put(call, talker);
        if (talkers.size() > MAX_REMEMBERED) {
            talkers.remove(talkers.keySet().iterator().next());
        }
        return last == null || last != talker;
    }
}
