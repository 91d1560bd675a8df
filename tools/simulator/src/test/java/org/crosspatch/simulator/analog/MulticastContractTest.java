package org.crosspatch.simulator.analog;

import java.util.Set;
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
    protected Set<Carries> carries() {
        return Set.of();
    }
}
