package org.crosspatch.simulator.p25;

import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class IssiHomeContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return IssiSystem.startAsServing(talkgroup().number());
    }
}
