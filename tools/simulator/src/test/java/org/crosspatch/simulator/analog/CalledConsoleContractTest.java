package org.crosspatch.simulator.analog;

import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class CalledConsoleContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return SipConsole.answering("pcmu", talkgroup());
    }
}
