package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;

/**
 * SRTCP for the reports on one leg's protected speech, under the group's key as that speech is. Without the key none are
 * sent or read, and that raises no alarm of its own. On the leg's loop.
 */
public final class ReportProtection {
    /** Reports have their own session key, so they must use up neither the indexes nor the replay windows of speech. */
    private static final String OF_REPORTS = "rtcp";

    private static final long LIMIT = 1L << 31;
    private static final int START_SPREAD = 1 << 30;

    private final SrtpServices services;
    private final PacketIndexer indexer;
    private LegProtection protection;

    public ReportProtection(Loop loop, SrtpServices services, LegProtection protection) {
        this.services = services;
        this.protection = protection;
        indexer = new PacketIndexer(
                loop, services, new PacketIndexer.Range(services.random().nextInt(START_SPREAD), LIMIT), () -> {});
    }

    public void change(LegProtection changed) {
        protection = changed;
    }

    public void seal(ByteBuffer report, Consumer<ByteBuffer> out) {
        byte[] rtcp = copy(report);
        services.keys()
                .forTalker(protection.keyGroup(), protection.gateway())
                .ifPresent(key -> indexer.submit(ofReports(key), Srtcp.ssrc(rtcp), (ssrc, index) -> {
                    ByteBuffer.wrap(rtcp).putInt(Srtcp.SSRC_OFFSET, ssrc);
                    out.accept(ByteBuffer.wrap(new Srtcp(key).seal(rtcp, (int) index)));
                }));
    }

    /** Empty unless it is authentic and new. */
    public Optional<ByteBuffer> open(ByteBuffer datagram) {
        byte[] packet = copy(datagram);
        if (packet.length < Srtcp.HEADER_BYTES + SessionKey.TAG_BYTES) {
            return Optional.empty();
        }
        return services
                .keys()
                .ofSpeech(protection.keyGroup(), ByteBuffer.wrap(packet).getLong(packet.length - Long.BYTES))
                .stream()
                .flatMap(key -> new Srtcp(key)
                                .open(packet)
                                .filter(opened -> services.seen()
                                        .admit(protection.peer().uri(), ofReports(key), opened.ssrc(), opened.index()))
                                .stream())
                .findFirst()
                .map(Srtcp.Opened::rtcp);
    }

    public void close() {
        indexer.close();
    }

    private static MasterKey ofReports(MasterKey key) {
        return new MasterKey(key.key(), key.salt(), key.mki(), key.family() + OF_REPORTS);
    }

    private static byte[] copy(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
