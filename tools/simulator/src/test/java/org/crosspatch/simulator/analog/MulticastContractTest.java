package org.crosspatch.simulator.analog;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class MulticastContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return RoipAdapter.startMulticast();
    }

    @Override
    protected TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }

    @Override
    protected boolean isSupervised() {
        return false;
    }
}
