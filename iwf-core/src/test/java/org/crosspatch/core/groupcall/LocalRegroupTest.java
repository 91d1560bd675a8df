package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.config.CoreConfig;
import org.junit.jupiter.api.Test;

/** The technician joins groups of the gateway during an incident. */
class LocalRegroupTest {
    private final Bench bench = new Bench();

    @Test
    void anEmergencyFollowsItsGroupOnce() {
        Groups fire = group(FIRE).on("ridge", "depot");
        bench.start(fire, group(EMS).on("tower"));
        bench.keyUpInEmergency("ridge", 7, 500);
        bench.pass(1000);
        CoreConfig joined = bench.config(fire, group(EMS).on("tower").of(FIRE));
        bench.core.reconfigure(joined);
        bench.keyUp("tower", 500);
        bench.pass(1000);
        assertThat(bench.transmitter("ridge").lastTalker().emergency()).isTrue();

        bench.core.cancelEmergency(EMS);
        bench.core.reconfigure(joined);
        assertThat(bench.media.calls).doesNotContainValue("emergency");
    }
}
