package org.crosspatch.simulator.mcptt;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.material.SrtpMaster;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.Srtcp;
import org.crosspatch.media.srtp.Srtp;
import org.jspecify.annotations.Nullable;

/** One party's SRTP and SRTCP. Until it is given a key of a kind, packets of that kind pass in clear. Use it on the loop. */
final class Encryption {
    private static final int KEPT_PACKETS = 3000;
    private static final int SEQUENCE_OFFSET = 2;
    private static final int SSRC_OFFSET = 8;

    private final McpttId talker;
    private final Map<KeyId, SharedKey> groupKeys = new HashMap<>();
    private final Map<Long, Srtp> talkers = new HashMap<>();
    private final Map<Integer, Long> highestSent = new HashMap<>();
    private final Map<Integer, Long> highestReceived = new HashMap<>();
    private final Deque<byte[]> sent = new ArrayDeque<>();
    private final Deque<byte[]> received = new ArrayDeque<>();
    private @Nullable Srtp speech;
    private @Nullable Srtcp floor;
    private int floorIndex;

    Encryption(McpttId talker) {
        this.talker = talker;
    }

    /** It sends under this key from now on, and still opens packets under those before. */
    void useGroupKey(SharedKey key) {
        groupKeys.put(key.id(), key);
        speech = cipherOf(key, Derivations.salted(key.id(), key.key(), talker.uri()));
    }

    void useSystemKey(SharedKey key) {
        floor = new Srtcp(master(
                Derivations.srtp(key, Derivations.FLOOR_CONTROL, key.id()),
                key.id().octets()));
    }

    boolean protectsSpeech() {
        return speech != null;
    }

    List<byte[]> sent() {
        return List.copyOf(sent);
    }

    List<byte[]> received() {
        return List.copyOf(received);
    }

    ByteBuffer sealSpeech(ByteBuffer rtp) {
        if (speech == null) {
            return rtp;
        }
        int rollovers = rollovers(highestSent, rtp);
        return ByteBuffer.wrap(keep(sent, speech.seal(bytes(rtp), rollovers)));
    }

    Optional<ByteBuffer> openSpeech(ByteBuffer datagram) {
        if (speech == null) {
            return Optional.of(datagram);
        }
        ByteBuffer packet = ByteBuffer.wrap(keep(received, bytes(datagram)));
        if (packet.limit() < SSRC_OFFSET + Long.BYTES) {
            return Optional.empty();
        }
        long mki = packet.getLong(packet.limit() - Long.BYTES);
        return Optional.ofNullable(groupKeys.get(new KeyId((int) (mki >> Integer.SIZE))))
                .map(key -> talkers.computeIfAbsent(mki, same -> cipherOf(key, new KeyId((int) mki))))
                .flatMap(cipher -> cipher.open(packet.array(), rollovers(highestReceived, packet)))
                .map(ByteBuffer::wrap);
    }

    ByteBuffer sealFloor(ByteBuffer rtcp) {
        return floor == null ? rtcp : ByteBuffer.wrap(floor.seal(bytes(rtcp), floorIndex++));
    }

    Optional<ByteBuffer> openFloor(ByteBuffer datagram) {
        return floor == null
                ? Optional.of(datagram)
                : floor.open(bytes(datagram)).map(Srtcp.Opened::rtcp);
    }

    private static int rollovers(Map<Integer, Long> highest, ByteBuffer packet) {
        int ssrc = packet.getInt(packet.position() + SSRC_OFFSET);
        int sequence = Short.toUnsignedInt(packet.getShort(packet.position() + SEQUENCE_OFFSET));
        long index = Srtp.index(highest.getOrDefault(ssrc, -1L), sequence);
        highest.merge(ssrc, index, Math::max);
        return (int) (index >> Short.SIZE);
    }

    private static Srtp cipherOf(SharedKey key, KeyId user) {
        byte[] mki = ByteBuffer.allocate(Long.BYTES)
                .putInt(key.id().value())
                .putInt(user.value())
                .array();
        return new Srtp(master(Derivations.srtp(key, Derivations.GROUP_SPEECH, user), mki));
    }

    private static MasterKey master(SrtpMaster master, byte[] mki) {
        return new MasterKey(master.key().reveal(), master.salt().reveal(), mki, "simulated");
    }

    private static byte[] keep(Deque<byte[]> latest, byte[] packet) {
        if (latest.size() == KEPT_PACKETS) {
            latest.remove();
        }
        latest.add(packet);
        return packet;
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
