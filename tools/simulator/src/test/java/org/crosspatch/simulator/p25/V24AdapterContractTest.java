package org.crosspatch.simulator.p25;

import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.LatchingDriverContract;

class V24AdapterContractTest extends LatchingDriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return Quantar.startOnAdapter();
    }
}
