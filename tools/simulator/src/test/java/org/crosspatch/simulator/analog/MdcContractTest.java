package org.crosspatch.simulator.analog;

import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.GatewaySide;

/** The radios send MDC-1200, which the gateway only reads. */
class MdcContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return RoipAdapter.start(Map.of("mdc", "both", "emergency-hold", "0"));
    }

    @Override
    protected GatewaySide openGateway() {
        return GatewaySide.open(far.channel().with("mdc", "receive"), talkgroup());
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
