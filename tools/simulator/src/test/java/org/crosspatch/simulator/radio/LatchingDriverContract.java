package org.crosspatch.simulator.radio;

import org.junit.jupiter.api.Test;

/** The contract of a link whose far end stays keyed until it is told otherwise, whoever keyed it. */
public abstract class LatchingDriverContract extends DriverContract {
    @Test
    protected void unkeysWhatAnEarlierGatewayLeftKeyed() {
        gateway.close();
        far.leaveKeyed();

        gateway = openGateway();

        awaitBothLinked();
        awaitUnkeyed();
    }
}
