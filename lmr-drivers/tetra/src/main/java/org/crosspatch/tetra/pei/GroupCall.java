package org.crosspatch.tetra.pei;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.pei.at.RadioLine;
import org.jspecify.annotations.Nullable;

/** The call that the radio is in on our talkgroup, if any, and which of its lines belong to other calls. */
final class GroupCall {
    private static final int MAX_FOREIGN = 16;

    private final TalkgroupId talkgroup;
    /** Individual calls, and calls of scanned groups, whose audio must not reach our group. */
    private final Set<Integer> foreign = new LinkedHashSet<>();

    private @Nullable Integer instance;
    /** A call that we hung up, whose release may be reported while the next is being dialled. */
    private @Nullable Integer left;

    /** The call in which the radio was granted the air, until it says that it has lost it. */
    private @Nullable Integer keyedIn;

    private boolean emergency;
    private boolean dialled;
    private @Nullable RadioId caller;

    GroupCall(TalkgroupId talkgroup) {
        this.talkgroup = talkgroup;
    }

    Optional<Integer> instance() {
        return Optional.ofNullable(instance);
    }

    boolean isEmergency() {
        return emergency;
    }

    boolean isOwnEmergency() {
        return emergency && dialled && instance != null;
    }

    boolean mayBeKeyed() {
        return keyedIn != null;
    }

    boolean isRadioElsewhere() {
        return !foreign.isEmpty();
    }

    /** An emergency call flags its caller's overs. Those who answer are not in an emergency themselves. */
    Talker describe(@Nullable RadioId radio) {
        return Talker.of(radio, emergency && !dialled && (radio == null || caller == null || radio.equals(caller)));
    }

    /** Follows a line, and says whether it concerns our talkgroup. A call that was never announced is taken as ours. */
    boolean follow(RadioLine.OfCall line) {
        int call = line.call();
        followKeying(line);
        if (line instanceof RadioLine.Incoming incoming) {
            return onIncoming(incoming);
        }
        if (line instanceof RadioLine.Released) {
            return onReleased(call);
        }
        if (foreign.contains(call)) {
            return false;
        }
        if (line instanceof RadioLine.Progress
                || line instanceof RadioLine.Connected
                || line instanceof RadioLine.Grant) {
            instance = call;
            left = null;
        }
        return true;
    }

    void onDialling(boolean asEmergency) {
        forget();
        dialled = true;
        emergency = asEmergency;
    }

    /** ATH leaves whatever call the radio is in. */
    void onHangingUp() {
        left = instance != null ? instance : foreign.stream().findFirst().orElse(null);
        foreign.clear();
        keyedIn = null;
        forget();
    }

    void forget() {
        instance = null;
        emergency = false;
        dialled = false;
        caller = null;
    }

    private void followKeying(RadioLine.OfCall line) {
        boolean unkeys = line instanceof RadioLine.Ceased
                || line instanceof RadioLine.Released
                || line instanceof RadioLine.Incoming
                || (line instanceof RadioLine.Grant grant
                        && (grant.interrupts() || grant.to() == RadioLine.Grant.To.ANOTHER));
        if (unkeys && Objects.equals(keyedIn, line.call())) {
            keyedIn = null;
        } else if (!unkeys && line instanceof RadioLine.Grant grant && grant.to() == RadioLine.Grant.To.US) {
            keyedIn = line.call();
        }
    }

    private boolean onIncoming(RadioLine.Incoming incoming) {
        int call = incoming.call();
        boolean same = instance != null && instance == call;
        left = null;
        if (incoming.individual() || !(incoming.called() == null || talkgroup.equals(incoming.called()))) {
            foreign.add(call);
            if (foreign.size() > MAX_FOREIGN) {
                foreign.remove(foreign.iterator().next());
            }
            if (same) {
                forget();
            }
            return false;
        }
        foreign.remove(call);
        instance = call;
        emergency = incoming.emergency();
        dialled = false;
        caller = incoming.caller();
        return true;
    }

    private boolean onReleased(int call) {
        if (left != null && left == call) {
            left = null;
            return false;
        }
        if (foreign.remove(call) || (instance != null && instance != call)) {
            return false;
        }
        forget();
        return true;
    }
}
