package org.crosspatch.simulator.p25;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class DfsiAnalogContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return DfsiStation.startAnalog();
    }

    @Override
    protected TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }
}
