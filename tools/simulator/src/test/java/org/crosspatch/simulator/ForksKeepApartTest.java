package org.crosspatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

class ForksKeepApartTest {
    /** Without its number, each fork would hand out the same ports, and now and then two would take one. */
    @Test
    void theBuildTellsEachForkItsNumber() {
        assumeTrue(System.getProperty("surefire.test.class.path") != null, "Only Maven runs tests in forks.");

        assertThat(System.getProperty("crosspatch.fork")).matches("#[1-4]");
    }
}
