package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CoreLearnsOfACutTest {
    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Outlet transmitter = rig.outlet(station);
    private final Rig.Radio radio = rig.radio(Codec.PCM, transmitter);
    private final List<Outlet> cuts = new ArrayList<>();

    @BeforeEach
    void talk() {
        radio.burst().watch(new Burst.Watcher() {
            @Override
            public void onCut(Outlet outlet) {
                cuts.add(outlet);
            }
        });
        radio.talk(0, 10);
    }

    @Test
    void aFailureNamesItsTransmitterOnce() {
        station.last().listener.failed("the core cut the over.");
        station.last().listener.failed("the core cut the over.");
        rig.advance(0);

        assertThat(cuts).containsExactly(transmitter);
    }

    @Test
    void anOverThatTheGatewayStoppedItselfWasNotCut() {
        station.silentAfter.add("abort");
        rig.route(radio.burst());
        station.last().listener.failed("the core cut the over.");
        rig.advance(0);

        assertThat(cuts).isEmpty();
    }
}
