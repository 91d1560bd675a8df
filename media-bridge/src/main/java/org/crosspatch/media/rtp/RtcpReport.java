package org.crosspatch.media.rtp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An RTCP sender or receiver report (RFC 3550 6.4).
 *
 * @param sender absent in a receiver report
 */
public record RtcpReport(int ssrc, @Nullable SenderInfo sender, List<ReportBlock> blocks) {
    private static final int VERSION_2 = 0x80;
    private static final int COUNT = 0x1F;
    private static final int SENDER_REPORT = 200;
    private static final int RECEIVER_REPORT = 201;
    private static final int SOURCE_DESCRIPTION = 202;
    private static final int CNAME = 1;
    private static final int WORD = 4;
    private static final int HEADER_BYTES = 8;
    private static final int SENDER_BYTES = 20;

    /** The two times stand for the same moment. */
    public record SenderInfo(long ntpTime, int timestamp, int packets, int octets) {}

    /** The reports in a compound packet, up to the first part that is broken. The buffer is unchanged. */
    public static List<RtcpReport> read(ByteBuffer compound) {
        List<RtcpReport> reports = new ArrayList<>();
        ByteBuffer rest = compound.slice();
        while (RtpHeader.isRtcp(rest)) {
            int start = rest.position();
            int length = WORD * (Short.toUnsignedInt(rest.getShort(start + 2)) + 1);
            int type = rest.get(start + 1) & 0xFF;
            int count = rest.get(start) & COUNT;
            boolean isReport = type == SENDER_REPORT || type == RECEIVER_REPORT;
            if (length > rest.remaining() || (isReport && length < bytes(type == SENDER_REPORT, count))) {
                break;
            }
            if (isReport) {
                int ssrc = rest.position(start + WORD).getInt();
                SenderInfo sender = type == SENDER_REPORT
                        ? new SenderInfo(rest.getLong(), rest.getInt(), rest.getInt(), rest.getInt())
                        : null;
                List<ReportBlock> blocks = new ArrayList<>();
                for (int i = 0; i < count; i++) {
                    blocks.add(ReportBlock.read(rest));
                }
                reports.add(new RtcpReport(ssrc, sender, blocks));
            }
            rest.position(start + length);
        }
        return reports;
    }

    /** A compound packet: this report, with at most 31 blocks, and a CNAME of at most 255 ASCII characters. */
    public ByteBuffer write(String cname) {
        byte[] name = cname.getBytes(StandardCharsets.US_ASCII);
        int reportBytes = bytes(sender != null, blocks.size());
        // The item's type, length and text, and then at least one zero.
        int descriptionBytes = HEADER_BYTES + WORD * ((2 + name.length) / WORD + 1);
        ByteBuffer out = ByteBuffer.allocate(reportBytes + descriptionBytes);
        header(out, blocks.size(), sender == null ? RECEIVER_REPORT : SENDER_REPORT, reportBytes);
        if (sender != null) {
            out.putLong(sender.ntpTime())
                    .putInt(sender.timestamp())
                    .putInt(sender.packets())
                    .putInt(sender.octets());
        }
        blocks.forEach(block -> block.write(out));
        header(out, 1, SOURCE_DESCRIPTION, descriptionBytes);
        return out.put((byte) CNAME).put((byte) name.length).put(name).clear();
    }

    private void header(ByteBuffer out, int count, int type, int bytes) {
        out.put((byte) (VERSION_2 | count))
                .put((byte) type)
                .putShort((short) (bytes / WORD - 1))
                .putInt(ssrc);
    }

    private static int bytes(boolean ofSender, int blockCount) {
        return HEADER_BYTES + (ofSender ? SENDER_BYTES : 0) + blockCount * ReportBlock.BYTES;
    }
}
