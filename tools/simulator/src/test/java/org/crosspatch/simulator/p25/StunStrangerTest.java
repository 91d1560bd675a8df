package org.crosspatch.simulator.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.GatewaySide;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.Test;

class StunStrangerTest {
    @Test
    void aConnectionFromAnotherAddressIsClosedUnanswered() throws IOException {
        InetSocketAddress listen = Loopback.freeAddress();
        Settings keys = Settings.of(Map.of("stun.listen", Loopback.spell(listen), "stun.peer", "127.0.0.2"));
        try (GatewaySide gateway = GatewaySide.open(new ChannelSettings("p25-v24", keys), new TalkgroupId(1));
                Socket stranger = new Socket(listen.getAddress(), listen.getPort())) {
            stranger.setSoTimeout(30_000);

            assertThat(stranger.getInputStream().read()).isEqualTo(-1);
            assertThat(gateway.isLinked()).isFalse();
        }
    }
}
