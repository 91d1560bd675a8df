package org.crosspatch.simulator.tetra;

import org.crosspatch.simulator.radio.FarEnd;

class PeiOverTcpContractTest extends PeiContractTest {
    @Override
    protected FarEnd startFarEnd() {
        return DonorRadio.startOverTcp();
    }
}
