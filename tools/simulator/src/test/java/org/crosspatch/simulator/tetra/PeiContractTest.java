package org.crosspatch.simulator.tetra;

import java.util.EnumSet;
import java.util.Set;
import org.crosspatch.simulator.radio.DriverContract;
import org.crosspatch.simulator.radio.FarEnd;

class PeiContractTest extends DriverContract {
    @Override
    protected FarEnd startFarEnd() {
        return DonorRadio.start();
    }

    @Override
    protected Set<Carries> carries() {
        return EnumSet.complementOf(EnumSet.of(Carries.TALKER_TO_RADIOS, Carries.FRAMES_UNCHANGED));
    }
}
