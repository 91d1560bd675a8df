package org.crosspatch.simulator.tetra;

import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.LatchingDriverContract;

class PeiContractTest extends LatchingDriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return DonorRadio.start();
    }
}
