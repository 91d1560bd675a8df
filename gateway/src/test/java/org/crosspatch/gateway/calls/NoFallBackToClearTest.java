package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.junit.jupiter.api.Test;

class NoFallBackToClearTest extends CallTest {
    @Test
    void aCallerWhoOffersClearSpeechIsRefused() {
        site.systemKey("protection: {speech: required}");
        startFireGroup(members(ANA));

        assertThat(site.mcptt().client(ANA).call(FIRE).status()).isEqualTo(488);
        assertThat(site.events(GroupEvent.Kind.REFUSED))
                .singleElement()
                .asString()
                .contains("in clear");
    }

    @Test
    void clearFloorControlIsNotObeyed() throws KeyException {
        site.systemKey("protection: {floor-control: required}");
        startFireGroup(members(ANA));
        site.gateway().keys().enterSystemKey("county", new KeyEntry(SharedKey.random(KeyId.SYSTEM), null, null));
        Client ana = site.mcptt().client(ANA);
        ana.call(FIRE);

        ana.talk(Sounds.unbroken(0.3));
        Wait.until("its request is refused twice", () -> site.count("packets_unprotected", "media") > 1);

        assertThat(site.gateway().monitor().alarms()).containsKey("clear packets from county");
        assertThat(site.gateway().backend().live().snapshot().groups().get(0).talkers())
                .isEmpty();
    }
}
