package org.crosspatch.media;

import static org.crosspatch.media.KeyedRig.ANA;
import static org.crosspatch.media.KeyedRig.SYSTEM_KEY;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.Srtcp;
import org.crosspatch.media.srtp.Srtp;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/**
 * SRTP and SRTCP on a protected leg. A packet's tag says which it is, and whether to seal it first: only a sealed
 * packet gets past the check of its tag, to the replay window and the parser.
 */
class SrtpFuzzTest extends FuzzTarget {
    private static final int FLOOR = 1;
    private static final int SEAL = 2;
    private static final int INDEX_SHIFT = 2;
    private static final MasterKey TALKER_KEY = KeyedRig.talkerKey(1, ANA);

    @Override
    protected List<byte[]> seeds() {
        byte[] request = KeyedRig.bytes(
                FloorCodec.write(FloorMessage.of(FloorMessage.Type.REQUEST).withSsrc(5)));
        byte[] packets = Packets.join(List.of(
                Packets.tagged(FLOOR, new Srtcp(SYSTEM_KEY).seal(request, 9)),
                Packets.tagged(FLOOR | SEAL, request),
                Packets.tagged(SEAL, KeyedRig.rtp(0)),
                Packets.tagged(0, new Srtp(TALKER_KEY).seal(KeyedRig.rtp(1), 0))));
        return List.of(Packets.tagged(0, packets), Packets.tagged(1, packets));
    }

    @Override
    protected boolean read(byte[] input) {
        boolean trailer = Packets.tag(input) % 2 == 1;
        KeyedRig keyed = new KeyedRig() {};
        keyed.folder = Path.of("never-written");
        keyed.disk = task -> {};
        keyed.restart();
        Peer peer = keyed.sealedPeer(Peer.PCM, trailer ? KeyedRig.WITH_TRAILER : KeyedRig.BOTH)
                .peer();
        for (byte[] tagged : Packets.split(Packets.untagged(input))) {
            int tag = Packets.tag(tagged);
            byte[] packet = Packets.untagged(tagged);
            boolean seal = (tag & SEAL) != 0 && new RtpHeader().parse(ByteBuffer.wrap(packet));
            int index = tag >> INDEX_SHIFT;
            if ((tag & FLOOR) != 0) {
                peer.sendFloor(ByteBuffer.wrap(seal ? new Srtcp(SYSTEM_KEY).seal(packet, index) : packet));
            } else if (seal && trailer) {
                peer.sendSpeech(ByteBuffer.wrap(Srtp.withTrailer(new Srtp(TALKER_KEY).seal(packet, index), index)));
            } else {
                peer.sendSpeech(ByteBuffer.wrap(seal ? new Srtp(TALKER_KEY).seal(packet, index) : packet));
            }
            keyed.rig.advance(20);
        }
        keyed.rig.bridge.close();
        return !peer.bursts.isEmpty() && !peer.floorReported.isEmpty();
    }
}
