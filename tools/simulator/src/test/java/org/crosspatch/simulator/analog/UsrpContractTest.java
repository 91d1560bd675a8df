package org.crosspatch.simulator.analog;

import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class UsrpContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return UsrpNode.start(Map.of("peer-timeout", "4s"));
    }

    @Override
    protected boolean bothEndsTimeOut() {
        return true;
    }

    @Override
    protected TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }
}
