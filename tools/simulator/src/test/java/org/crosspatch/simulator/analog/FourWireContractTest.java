package org.crosspatch.simulator.analog;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.GatewaySide;

class FourWireContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return WiredRadio.start();
    }

    @Override
    protected TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }

    @Override
    protected GatewaySide openGateway() {
        return GatewaySide.open(((WiredRadio) far).gatewayDriver(), far.channel(), talkgroup());
    }
}
