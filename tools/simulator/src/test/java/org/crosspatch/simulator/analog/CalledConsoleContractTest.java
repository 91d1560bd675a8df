package org.crosspatch.simulator.analog;

import java.util.Set;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class CalledConsoleContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return SipConsole.answering("pcmu", talkgroup());
    }

    @Override
    protected Set<Carries> carries() {
        return Set.of(Carries.SUPERVISION);
    }
}
