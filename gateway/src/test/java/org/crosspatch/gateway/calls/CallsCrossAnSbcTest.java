package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.carrier.KamailioSbc;
import org.crosspatch.testing.carrier.MediaRelay;
import org.junit.jupiter.api.Test;

/** Kamailio asks for the password and hides the topology, and rtpengine carries speech and floor control. */
class CallsCrossAnSbcTest extends CallTest {
    private static final String RELAY = "127.0.0.2";

    @Test
    void aCallEachWayCarriesSpeechAndFloorControlBothWays() throws IOException {
        InetSocketAddress border = Loopback.freeAddress();
        try (McpttSystem carrier = McpttSystem.start(border, "sip:iwf@lmr.example");
                MediaRelay relay = new MediaRelay(RELAY, Loopback.freeAddress(), site.folder());
                KamailioSbc sbc = relay.serve(KamailioSbc.at(border, carrier.socketAddress()))
                        .gateway(site.sipAddress())
                        .start(site.folder())) {
            site.systemKey("next-hop: 'udp://" + Loopback.spell(border) + "'")
                    .systemKey("login: {user: " + KamailioSbc.USER + ", password: '" + KamailioSbc.PASSWORD + "'}");
            Client ana = carrier.client(ANA);
            HostedGroup server = carrier.group(INCIDENT);
            startFireGroup(members(ANA));

            RadioTalk call = radioTalks(Sounds.unbroken(1));
            assertWhole(ana.awaitOver().frames(), call.frames());
            ana.awaitFloorMessage(FloorMessage.Type.TAKEN);
            assertThat(ana.requests()
                            .get(0)
                            .find(MediaDescription.class)
                            .orElseThrow()
                            .speech()
                            .address()
                            .getAddress()
                            .getHostAddress())
                    .isEqualTo(RELAY);

            assertThat(server.invite(FIRE).status()).isEqualTo(200);
            SentOver dispatch = server.talk(BEN, false, Sounds.unbroken(1));
            assertWhole(nextOnRadio(), dispatch.frames());
            Wait.until("the radios are free", () -> !station.isKeyed());
            RadioTalk reply = radioTalks(Sounds.unbroken(1));
            assertWhole(server.awaitOver().frames(), reply.frames());
            server.awaitFloorMessage(FloorMessage.Type.REQUEST);

            assertThat(sbc.log()).contains("passed INVITE");
            assertThat(site.count("packets_malformed", "media")).isZero();
            site.gateway().close();
        }
    }
}
