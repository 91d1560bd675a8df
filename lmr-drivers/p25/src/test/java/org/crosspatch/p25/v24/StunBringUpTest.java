package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bring-up, with the frames of a real Quantar. */
class StunBringUpTest implements Tunnel {
    private final FakeChannelHost host = new FakeChannelHost(Calls.GROUP);
    private final List<String> sent = new ArrayList<>();
    private final Map<String, String> quantar =
            Trace.words("v24-quantar-frames.txt").collect(Collectors.toMap(words -> words[0], words -> words[1]));
    private Listener router;
    private boolean disconnected;

    @Test
    void answersSabmSendsItsOwnExchangesXidThenKeepsAlive() throws IOException {
        connect("repeater");
        host.advanceMillis(1200);
        sent.clear();
        bytes("08310002001e01" + "00".repeat(30) + quantar.get("stun_sabm"));
        host.advanceMillis(300);
        frame(quantar.get("hdlc_ua"));
        assertThat(host.isLinkUp()).isFalse();
        frame(quantar.get("hdlc_xid_site1"));

        assertThat(host.isLinkUp()).isTrue();
        assertThat(sent).startsWith(message("fd73"), message("fd3f"), message("fdbf011bc200000000ff"), message("fd01"));
        sent.clear();
        for (int i = 0; i < 6; i++) {
            host.advanceMillis(5000);
            frame(quantar.get("hdlc_rr"));
        }
        sent.removeIf(message("0703" + AdapterRig.END)::equals);
        assertThat(sent).hasSize(15).containsOnly(message("fd01"));
        frame("fd11");
        assertThat(sent).hasSize(16);
    }

    @Test
    void asAConsoleItOnlyAnswers() throws IOException {
        connect("console");
        bytes(quantar.get("stun_sabm"));
        frame(quantar.get("hdlc_xid_site1_addr07"));

        assertThat(sent)
                .startsWith(message("fd73"), message("0bbf011b0000000000ff"))
                .doesNotContain(message("fd3f"));
        assertThat(host.isLinkUp()).isTrue();
    }

    @Test
    void echoesTheRoutersGroup() throws IOException {
        connect("console");
        bytes("08310000000209fd3f");

        assertThat(sent).containsExactly("08310000000209fd73");
    }

    @Test
    void aCallInUiFramesOfAnyAddressIsHeard() throws IOException {
        bringUp();
        AdapterRig.dvmhostFrames().stream()
                .filter(frame -> frame.matches("fe..3100.*"))
                .forEach(frame -> frame("0b03" + frame.substring(8)));

        assertThat(host.receptions().get(0).frames()).isEqualTo(Trace.speech(72));
    }

    @Test
    void aSilentOrRestartedStationBringsTheLinkDownAndItComesBack() throws IOException {
        bringUp();
        host.advanceMillis(2000);
        frame("fd3f");
        frame("fd73");
        frame(quantar.get("hdlc_xid_site1"));
        assertThat(host.isLinkUp()).isTrue();
        host.advanceMillis(12_000);

        assertThat(host.linkProblems())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("restarted"),
                        problem -> assertThat(problem).contains("does not answer"));
        assertThat(sent).last().isEqualTo(message("fd3f"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"47455420202f20", "08310000083901"})
    void aBadMarkerOrLengthClosesTheConnection(String head) throws IOException {
        bringUp();
        bytes(head);

        assertThat(disconnected).isTrue();
        assertThat(host.isLinkUp()).isFalse();
    }

    private void bringUp() throws IOException {
        connect("repeater");
        Stream.of("fd3f", "fd73", quantar.get("hdlc_xid_site1")).forEach(this::frame);
    }

    private void connect(String identity) throws IOException {
        Map<String, String> keys =
                Map.of("stun.listen", "127.0.0.1", "stun.peer", "127.0.0.1", "stun.acts-as", identity);
        Opener opener = (local, peer, owner, listener) -> {
            router = listener;
            return this;
        };
        new V24Driver(null, opener).open(Settings.of(keys), host);
        router.connected();
    }

    private static String message(String frame) {
        return "08310000%04x01".formatted(frame.length() / 2) + frame;
    }

    private void frame(String hex) {
        bytes(message(hex));
    }

    /** One byte to a read, as TCP may deliver them. */
    private void bytes(String hex) {
        for (byte one : HexFormat.of().parseHex(hex)) {
            router.received(new byte[] {one});
        }
    }

    @Override
    public boolean write(byte[] bytes) {
        return sent.add(HexFormat.of().formatHex(bytes));
    }

    @Override
    public void disconnect() {
        disconnected = true;
    }

    @Override
    public void close() {}
}
