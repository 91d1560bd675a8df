package org.crosspatch.simulator.analog;

import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.LatchingDriverContract;

class UsrpContractTest extends LatchingDriverContract {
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
