package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.junit.jupiter.api.Test;

class BadPacketsTest extends CallTest {
    private static final byte[] NO_RTP = {1, 2, 3};
    private static final byte[] RESERVED_FRAME_TYPE = HexFormat.of().parseHex("80610001000000010000000af5c0");
    private static final byte[] OTHER_PAYLOAD_TYPE = HexFormat.of().parseHex("80000001000000010000000affff");
    private static final byte[] CUT_FLOOR_MESSAGE = HexFormat.of().parseHex("85cc0009c0c0c0c04d435054");
    private static final byte[] FLOOR_IDLE = HexFormat.of().parseHex("85cc0003c0c0c0c04d43505408020008");
    private static final byte[] OVERSIZED = new byte[9000];

    @Test
    void theyAreCountedAndDroppedWhileAUserTalks() throws IOException {
        HostedGroup server = site.mcptt().group(INCIDENT);
        startFireGroup();
        MediaDescription gateway =
                server.invite(FIRE).content().find(MediaDescription.class).orElseThrow();
        SentOver talk = server.talk(ANA, false, Sounds.unbroken(2));
        talk.awaitFramesSent(10);

        List.of(NO_RTP, RESERVED_FRAME_TYPE, OTHER_PAYLOAD_TYPE, OVERSIZED).forEach(server::sendToSpeechPort);
        List.of(CUT_FLOOR_MESSAGE, OVERSIZED).forEach(server::sendToFloorPort);
        try (DatagramSocket stranger = new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 2}))) {
            stranger.send(new DatagramPacket(
                    FLOOR_IDLE, FLOOR_IDLE.length, gateway.floor().address()));
            stranger.send(
                    new DatagramPacket(NO_RTP, NO_RTP.length, gateway.speech().address()));
        }

        assertWhole(nextOnRadio(), talk.frames());
        assertThat(site.gateway().monitor().counts().get("media"))
                .containsEntry("packets_malformed", 3L)
                .containsEntry("packets_wrong_payload_type", 1L)
                .containsEntry("packets_oversized", 2L)
                .containsEntry("packets_foreign", 2L);
    }

    @Test
    void garbageFromTheStationIsCountedAndDroppedWhileARadioTalks() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        RadioTalk talk = radioTalks(Sounds.unbroken(2));
        server.awaitFramesHeard(5);

        station.sendGarbage();

        assertWhole(server.awaitOver().frames(), talk.frames());
        assertThat(site.count("packets_malformed", "ridge")).isPositive();
    }
}
