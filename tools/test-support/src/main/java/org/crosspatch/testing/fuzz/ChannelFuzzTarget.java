package org.crosspatch.testing.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.testing.driver.RecordingListener;

/**
 * A driver's channel, on a virtual clock, that is given a sequence of packets. Whatever they were, every over that they
 * began must end once the far end falls silent.
 *
 * <p>The input's first octet chooses the settings. Each packet's tag holds the port that it comes to, the pause that
 * follows it, and whether the gateway then keys up or unkeys.
 */
public abstract class ChannelFuzzTarget extends FuzzTarget {
    private static final int PORT = 0x03;
    private static final int PAUSE_SHIFT = 2;
    private static final int[] PAUSE_MILLIS = {20, 0, 300, 4000};
    private static final int KEYING = 0x80;
    private static final Duration SILENCE = Duration.ofMinutes(1);

    /** An open channel, and the way to give a packet to its port 0 to 3. */
    public record Link(FakeChannelHost host, RadioChannel channel, ObjIntConsumer<byte[]> ports) {}

    /** Opens a channel with the settings that the number, from 0 to 255, stands for. */
    protected abstract Link open(int settings) throws Exception;

    /** A seed of packets that are {@linkplain Packets#tagged tagged} with their ports. */
    protected static byte[] seed(int settings, Stream<byte[]> packets) {
        return Packets.tagged(settings, Packets.join(packets.toList()));
    }

    @Override
    protected final boolean read(byte[] input) throws Exception {
        Link link = open(Packets.tag(input));
        FakeChannelHost host = link.host();
        Transmission own = null;
        for (byte[] packet : Packets.split(Packets.untagged(input))) {
            int tag = Packets.tag(packet);
            link.ports().accept(Packets.untagged(packet), tag & PORT);
            host.advanceMillis(PAUSE_MILLIS[(tag >> PAUSE_SHIFT) % PAUSE_MILLIS.length]);
            if ((tag & KEYING) != 0 && own != null) {
                own.abort();
                own = null;
            } else if ((tag & KEYING) != 0 && host.isLinkUp()) {
                own = link.channel().transmit(host.talkgroups().get(0), Talker.UNKNOWN, new RecordingListener());
            }
        }
        host.advance(SILENCE);
        assertThat(host.receptions()).allMatch(RecordedReception::hasEnded, "has ended");
        link.channel().close();
        return !host.receptions().isEmpty();
    }
}
