package org.crosspatch.simulator.tetra;

import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class PeiContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return DonorRadio.start();
    }
}
