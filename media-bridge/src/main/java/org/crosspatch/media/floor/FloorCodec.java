package org.crosspatch.media.floor;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.media.rtp.RtpHeader;

/** Reads and writes floor control messages, each of which is one RTCP APP packet named {@code MCPT}. */
public final class FloorCodec {
    private static final int HEADER_BYTES = 12;
    private static final int WORD = 4;
    private static final int VERSION_2 = 0x80;
    private static final int HAS_PADDING = 0x20;
    private static final int ACK_WANTED = 0x10;
    private static final int SUBTYPE = 0x0F;
    private static final byte APP = (byte) 204;
    private static final int NAME_MCPT = 0x4D435054;
    private static final Set<FloorMessage.Type> NO_ACK_FORM = EnumSet.of(
            FloorMessage.Type.REQUEST,
            FloorMessage.Type.REVOKE,
            FloorMessage.Type.QUEUE_POSITION_REQUEST,
            FloorMessage.Type.ACK);

    private FloorCodec() {}

    /**
     * What a datagram held. RTCP reports and messages of unknown types are passed over, and are no fault.
     *
     * @param broken whether it also held bytes that are not whole RTCP packets
     */
    public record Datagram(List<FloorMessage> messages, boolean broken) {}

    /** Whether a datagram begins with a floor control message. It allocates nothing, so it may be asked of speech too. */
    public static boolean startsWithMessage(ByteBuffer datagram) {
        int start = datagram.position();
        return datagram.remaining() >= HEADER_BYTES
                && datagram.get(start + 1) == APP
                && datagram.getInt(start + 2 * WORD) == NAME_MCPT;
    }

    /** Reads the buffer's remaining bytes, without moving its position. It never throws. */
    public static Datagram read(ByteBuffer datagram) {
        List<FloorMessage> messages = new ArrayList<>();
        ByteBuffer rest = datagram.slice();
        while (RtpHeader.isRtcp(rest)) {
            int length = WORD * (rest.getChar(2) + 1);
            if (length > rest.remaining()) {
                break;
            }
            message(rest.slice(0, length)).ifPresent(messages::add);
            rest = rest.position(length).slice();
        }
        return new Datagram(List.copyOf(messages), rest.hasRemaining());
    }

    /** One message as a datagram. Text that is too long for its field is cut between characters. */
    public static ByteBuffer write(FloorMessage message) {
        boolean ackWanted = message.ackWanted() && !NO_ACK_FORM.contains(message.type());
        ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM)
                .put((byte) (VERSION_2
                        | (ackWanted ? ACK_WANTED : 0)
                        | message.type().subtype()))
                .put(APP)
                .putShort((short) 0)
                .putInt(message.ssrc())
                .putInt(NAME_MCPT);
        FloorFields.write(message, packet);
        packet.putShort(2, (short) (packet.position() / WORD - 1));
        return ByteBuffer.wrap(Arrays.copyOf(packet.array(), packet.position()));
    }

    /** The type in the low four bits. */
    static Optional<FloorMessage.Type> type(int subtype) {
        return Stream.of(FloorMessage.Type.values())
                .filter(type -> type.subtype() == (subtype & SUBTYPE))
                .findFirst();
    }

    private static Optional<FloorMessage> message(ByteBuffer packet) {
        if (packet.limit() < HEADER_BYTES || packet.get(1) != APP || packet.getInt(8) != NAME_MCPT) {
            return Optional.empty();
        }
        int first = packet.get(0);
        boolean ackWanted = (first & ACK_WANTED) != 0;
        int padding = (first & HAS_PADDING) == 0 ? 0 : packet.get(packet.limit() - 1) & 0xFF;
        ByteBuffer fields = packet.slice(HEADER_BYTES, Math.max(0, packet.limit() - HEADER_BYTES - padding));
        return type(first)
                .filter(type -> !(ackWanted && NO_ACK_FORM.contains(type)))
                .map(type -> new FloorMessage(type, ackWanted, packet.getInt(4), FloorFields.read(fields)));
    }
}
