package org.crosspatch.simulator.analog;

import java.util.Set;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class CallingTetraConsoleContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return SipConsole.calling("tetra", talkgroup());
    }

    @Override
    protected Set<Carries> carries() {
        return Set.of(Carries.FRAMES_UNCHANGED, Carries.SUPERVISION);
    }
}
