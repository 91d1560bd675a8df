package org.crosspatch.simulator.p25;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.LatchingDriverContract;

class DfsiAnalogContractTest extends LatchingDriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return DfsiStation.startAnalog();
    }

    @Override
    protected TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }
}
