package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.rtp.ReportBlock;
import org.crosspatch.media.rtp.RtcpReport;
import org.crosspatch.media.srtp.LibSrtp;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;

class LegsExchangeReportsTest extends KeyedRig {
    @Test
    void tsharkReadsOurSenderAndReceiverReports() throws Exception {
        Peer listener = rig.peer(Peer.PCM);
        Peer talker = rig.talker(Peer.PCM, listener.leg);
        talker.talk(List.of(0, 1, Frames.LOST, Frames.LOST, 4, 5, 6, 7));
        talker.release();
        Path file = folder.resolve("reports.pcap");
        try (PcapWriter capture = PcapWriter.create(file)) {
            capture.packet(listener.speech, talker.rtcp, ByteBuffer.wrap(listener.reports.get(0)));
            capture.packet(listener.speech, talker.rtcp, ByteBuffer.wrap(talker.reports.get(0)));
        }

        Tshark tshark = Tshark.of(file).decoding(talker.rtcp.getPort(), "rtcp");
        int sent = listener.packets.size();
        assertThat(tshark.fields(
                        "rtcp",
                        "rtcp.pt",
                        "rtcp.sender.packetcount",
                        "rtcp.sender.octetcount",
                        "rtcp.ssrc.fraction",
                        "rtcp.ssrc.cum_nr",
                        "rtcp.ssrc.ext_high",
                        "rtcp.length_check"))
                .containsExactly(
                        List.of("200,202", "" + sent, "" + 320 * sent, "", "", "", "1"),
                        List.of("201,202", "", "", "64", "2", "7", "1"));
        assertThat(tshark.complaints()).isEmpty();
    }

    @Test
    void theFarEndsLossJitterAndRoundTripAreKeptAndCountInTheOver() {
        Peer listener = rig.peer(Peer.PCM);
        Rig.Radio radio = rig.radio(Codec.PCM, listener.leg);
        for (int frame = 0; listener.reports.isEmpty(); frame++) {
            radio.talk(frame, frame + 1);
        }
        long ntp = RtcpReport.read(ByteBuffer.wrap(listener.reports.get(0)))
                .get(0)
                .sender()
                .ntpTime();
        radio.talk(200, 230);
        int packets = listener.packets.size();
        listener.sendReport(report(listener, 30, (int) (ntp >> 16), 1 << 15));
        radio.release();

        ReceptionReport far = listener.leg.farEndReport().orElseThrow();
        assertThat(far).isEqualTo(new ReceptionReport(packets, 30, Duration.ofMillis(10), far.roundTrip()));
        // It was sent within the last frame, and the far end held it for 500 ms of the 600 since.
        assertThat(far.roundTrip()).isBetween(Duration.ofMillis(100), Duration.ofMillis(120));
        Burst.Outcome outcome = rig.drop(radio.burst());
        assertThat(outcome.sent().get(listener.leg).heard())
                .isEqualTo(outcome.length().minusMillis(600));
        assertThat(outcome.sent().get(listener.leg).loss().cause()).isEqualTo(Loss.Cause.PACKET_LOSS);
    }

    @Test
    void lossThatMayBeAnEarlierOversIsNotHeldAgainstThisOne() {
        Peer listener = rig.peer(Peer.PCM);
        Rig.Radio first = rig.radio(Codec.PCM, listener.leg);
        first.talk(0, 50);
        first.release();
        Rig.Radio second = rig.radio(Codec.PCM, listener.leg);
        second.talk(0, 50);
        listener.sendReport(report(listener, 30, 0, 0));
        second.release();

        assertThat(listener.leg.farEndReport().orElseThrow().lostPackets()).isEqualTo(30);
        assertThat(rig.drop(second.burst()).sent().get(listener.leg).loss()).isNull();
    }

    @Test
    void brokenReportsAreIgnored() {
        Peer listener = rig.peer(Peer.PCM);
        rig.radio(Codec.PCM, listener.leg).talk(0, 20);
        byte[] whole = bytes(report(listener, 3, 0, 0));
        for (int length = 0; length < 32; length++) {
            listener.sendReport(ByteBuffer.wrap(Arrays.copyOf(whole, length)));
        }
        whole[0] |= 0x1F;
        listener.sendReport(ByteBuffer.wrap(whole));

        assertThat(listener.leg.farEndReport()).isEmpty();
    }

    @Test
    void reportsOnProtectedSpeechAreSrtcpBothWays() {
        Sealed listener = sealedPeer();
        Rig.Radio radio = radioTo(List.of(listener));
        radio.talk(0, 20);
        radio.release();
        try (LibSrtp judge = LibSrtp.receiver(talkerKey(1, GATEWAY))) {
            byte[] opened = judge.openRtcp(listener.peer().reports.get(0)).orElseThrow();
            assertThat(RtcpReport.read(ByteBuffer.wrap(opened)).get(0).sender().packets())
                    .isEqualTo(20);
        }

        int highest = ByteBuffer.wrap(listener.speech().get(19)).getShort(2) & 0xFFFF;
        ByteBuffer clear =
                new RtcpReport(9, null, List.of(new ReportBlock(Rig.SSRC, 0, 2, highest, 0, 0, 0))).write("ana");
        listener.peer().sendReport(clear);
        assertThat(listener.peer().leg.farEndReport()).isEmpty();
        try (LibSrtp sealer = LibSrtp.sender(talkerKey(1, ANA))) {
            listener.peer().sendReport(ByteBuffer.wrap(sealer.sealRtcp(bytes(clear))));
        }
        assertThat(listener.peer().leg.farEndReport()).contains(new ReceptionReport(20, 2, Duration.ZERO, null));
    }

    private static ByteBuffer report(Peer listener, int lost, int lastSenderReport, int delay) {
        int highest = listener.packets.get(listener.packets.size() - 1).header().sequence();
        return new RtcpReport(
                        9, null, List.of(new ReportBlock(Rig.SSRC, 0, lost, highest, 80, lastSenderReport, delay)))
                .write("far");
    }
}
