package org.crosspatch.toolkit.usrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.toolkit.audio.AudioLine;
import org.junit.jupiter.api.Test;

class UsrpOnAPoorNetworkTest {
    private static final InetSocketAddress PEER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 34_001);
    private static final int END = -1;

    private final FakeChannelHost host = new FakeChannelHost();

    /** The first sample of each frame, and {@link #END}. */
    private final List<Integer> heard = new ArrayList<>();

    private final UsrpLine line;

    UsrpOnAPoorNetworkTest() throws IOException {
        line = new UsrpLine(host, new InetSocketAddress(PEER.getAddress(), 0), PEER, new AudioLine.Listener() {
            @Override
            public void heard(short[] frame) {
                heard.add((int) frame[0]);
            }

            @Override
            public void flushed() {
                heard.add(END);
            }

            @Override
            public void named(Talker talker) {}
        });
    }

    @Test
    void overtakenPacketsAreSortedEvenBehindTheUnkeyAndCopiesAreDropped() {
        IntStream.of(1, 3, 2, 2, 4).forEach(number -> voice(number, number));
        unkey(6);
        voice(5, 5);
        voice(4, 4);
        host.advanceMillis(1000);

        assertThat(heard).containsExactly(1, 2, 3, 4, 5, END);
        assertThat(host.count("packets_late")).isEqualTo(2);
    }

    @Test
    void aLostPacketIsConcealedAndDoesNotComeBack() {
        IntStream.of(1, 2, 4, 5, 6, 7, 3).forEach(number -> voice(number, 100 * number));

        assertThat(heard).containsExactly(100, 200, 200, 400, 500, 600, 700);
        assertThat(host.count("packets_lost")).isOne();
    }

    @Test
    void aPeerThatDoesNotCountLosesNothing() {
        IntStream.of(0, 0, 0, 7).forEach(sample -> voice(0, sample));
        unkey(0);

        assertThat(heard).containsExactly(0, 0, 0, 7, END);
    }

    @Test
    void norDoesOneThatStartsAgainWithEachOverAndItsUnkey() {
        for (int over = 0; over < 2; over++) {
            IntStream.range(0, 3).forEach(number -> voice(number, number));
            unkey(0);
        }

        assertThat(heard).containsExactly(0, 1, 2, END, 0, 1, 2, END);
    }

    @Test
    void ourUnkeyIsRepeatedButNeverInsideTheNextOver() {
        line.send(new short[AudioLine.FRAME_SAMPLES]);
        line.abort();
        host.advanceMillis(250);
        line.send(new short[AudioLine.FRAME_SAMPLES]);
        host.advanceMillis(60_000);

        assertThat(host.sockets().get(0).take())
                .extracting(sent ->
                        UsrpPacket.parse(ByteBuffer.wrap(sent.bytes())).orElseThrow() instanceof UsrpPacket.Voice)
                .containsExactly(true, false, false, false, true);
    }

    @Test
    void norInsideThePeersReplyWhichSvxLinkWouldClose() {
        line.send(new short[AudioLine.FRAME_SAMPLES]);
        line.abort();
        host.advanceMillis(700);
        host.sockets().get(0).take();

        IntStream.range(0, 350).forEach(number -> voice(number, 1));
        assertThat(host.sockets().get(0).take()).isEmpty();

        unkey(350);
        host.advanceMillis(200);
        assertThat(host.sockets().get(0).take()).hasSize(1);
    }

    @Test
    void norWhenTheLinkComesUpInTheMiddleOfThePeersOver() {
        line.linkUp();
        IntStream.range(0, 50).forEach(number -> voice(number, 1));
        assertThat(host.sockets().get(0).take()).isEmpty();

        host.advanceMillis(700);
        assertThat(host.sockets().get(0).take()).hasSize(1);
    }

    @Test
    void aBurstOfLossIsCountedInFull() {
        IntStream.of(1, 2).forEach(number -> voice(number, 1));
        host.advanceMillis(300);
        voice(18, 1);

        assertThat(host.count("packets_lost")).isEqualTo(15);
    }

    private void voice(int number, int sample) {
        short[] samples = new short[AudioLine.FRAME_SAMPLES];
        Arrays.fill(samples, (short) sample);
        deliver(new UsrpPacket.Voice(samples, true), number);
    }

    private void unkey(int number) {
        deliver(new UsrpPacket.Keying(false), number);
    }

    private void deliver(UsrpPacket packet, int number) {
        host.sockets().get(0).deliver(packet.write(number).array(), PEER);
        host.advanceMillis(20);
    }
}
