package org.crosspatch.trials.faults;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.analog.RoipAdapter;
import org.crosspatch.simulator.analog.SipConsole;
import org.crosspatch.simulator.analog.UsrpNode;
import org.crosspatch.simulator.p25.DfsiConsole;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.p25.IssiSystem;
import org.crosspatch.simulator.p25.Quantar;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.crosspatch.simulator.tetra.BrewCore;
import org.crosspatch.simulator.tetra.DonorRadio;

/** Every kind of link to radio equipment that crosses a network. */
enum LinkKind {
    DFSI_STATION(291, true, talkgroup -> DfsiStation.start()),
    DFSI_CONSOLE(291, true, talkgroup -> DfsiConsole.start()),
    ISSI_HOME(7, true, talkgroup -> IssiSystem.startAsHome(talkgroup.number())),
    ISSI_SERVING(7, true, talkgroup -> IssiSystem.startAsServing(talkgroup.number())),
    STUN(1, true, talkgroup -> Quantar.startOnRouter()),
    BREW_CORE(2001, true, BrewCore::start),
    BREW_STATION(2001, true, BrewBaseStation::start),
    PEI(3001, true, talkgroup -> DonorRadio.startOverTcp()),
    USRP(0, false, talkgroup -> UsrpNode.start()),
    RTP(0, false, talkgroup -> RoipAdapter.start()),
    SIP_CONSOLE(291, false, talkgroup -> SipConsole.answering("pcmu", talkgroup));

    /** The far ends lengthen these for busy test machines. */
    private static final Set<String> TIMEOUT_KEYS = Set.of("receive-timeout", "first-voice-timeout", "end-after");

    private final int talkgroup;
    private final boolean carriesEmergency;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
    private final Function<TalkgroupId, FarEnd> starter;

    LinkKind(int talkgroup, boolean carriesEmergency, Function<TalkgroupId, FarEnd> starter) {
        this.talkgroup = talkgroup;
        this.carriesEmergency = carriesEmergency;
        this.starter = starter;
    }

    /** The gateway's keys for a far end, with the default times for ending an over. */
    static ChannelSettings untuned(FarEnd far) {
        Settings tuned = far.channel().settings();
        Map<String, String> singles = new HashMap<>(tuned.singles());
        singles.keySet().removeAll(TIMEOUT_KEYS);
        return new ChannelSettings(far.channel().driver(), new Settings(singles, tuned.lists(), tuned.tables()));
    }

    RadioSide start() {
        return new RadioSide(starter.apply(talkgroup()), talkgroup());
    }

    TalkgroupId talkgroup() {
        return talkgroup == 0 ? TalkgroupId.NONE : new TalkgroupId(talkgroup);
    }

    boolean carriesEmergency() {
        return carriesEmergency;
    }

    /** An entry of a group's {@code talkgroups}. */
    String on(String channel) {
        return "{channel: " + channel + (talkgroup == 0 ? "" : ", id: " + talkgroup) + "}";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
