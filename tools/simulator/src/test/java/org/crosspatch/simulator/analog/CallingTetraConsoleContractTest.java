package org.crosspatch.simulator.analog;

import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class CallingTetraConsoleContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return SipConsole.calling("tetra", talkgroup());
    }
}
