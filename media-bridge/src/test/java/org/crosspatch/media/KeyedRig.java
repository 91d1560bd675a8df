package org.crosspatch.media;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.srtp.LibSrtp;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.MediaKeys;
import org.crosspatch.media.srtp.PacketIndexStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The bridge on the virtual clock with keys, and peers that keep what is on the wire. */
abstract class KeyedRig implements MediaKeys {
    static final McpttId ANA = new McpttId("sip:ana@mc.example");
    static final McpttId ENGINE = new McpttId("sip:engine@lmr.example");
    static final McpttId GATEWAY = new McpttId("sip:iwf@lmr.example");
    static final Protection BOTH = new Protection(true, true, false);
    static final Protection WITH_TRAILER = new Protection(true, true, true);
    static final MasterKey SYSTEM_KEY =
            key(3, 3, ByteBuffer.allocate(4).putInt(0x30000003).array());

    @TempDir
    Path folder;

    Rig rig;

    /** The ids of each group's keys; the last is in use. */
    final Map<GroupId, List<Integer>> groupKeys = new HashMap<>(Map.of(Rig.GROUP, List.of(1)));

    Executor disk = Runnable::run;

    record Sealed(Peer peer, LegProtection protection, List<byte[]> speech, List<byte[]> floor) {
        /** The numbers of the frames that libsrtp2 finds in its speech under one key. */
        List<Integer> opened(MasterKey key) {
            try (LibSrtp judge = LibSrtp.receiver(key)) {
                return speech.stream()
                        .flatMap(packet -> judge.openRtp(packet).stream())
                        .map(rtp -> Frames.numberOf(Arrays.copyOfRange(rtp, RtpHeader.BYTES, rtp.length)))
                        .toList();
            }
        }
    }

    @BeforeEach
    void restart() {
        rig = new Rig(MediaConfig.of(InetAddress.getLoopbackAddress(), 20_000, 20_999));
        rig.bridge.useKeys(this, new PacketIndexStore(folder.resolve("ledger"), task -> disk.execute(task)));
    }

    static MasterKey talkerKey(int id, McpttId talker) {
        return speechKey(id, talker.hashCode() >>> 4, true);
    }

    static MasterKey speechKey(int id, int user, boolean longMki) {
        byte[] mki = ByteBuffer.allocate(8).putInt(id).putInt(user).array();
        return key(id, user, longMki ? mki : Arrays.copyOfRange(mki, 4, 8));
    }

    static MasterKey key(int id, int user, byte[] mki) {
        return new MasterKey(ByteBuffer.allocate(16).putInt(id).putInt(user).array(), new byte[12], mki, "family" + id);
    }

    static byte[] rtp(int number) {
        return bytes(Peer.packet(
                Peer.PCM,
                new RtpHeader()
                        .set(number == 0, Peer.PCM.payloadType(), number, number * Codec.PCM.frameSamples(), 0x51),
                15,
                Frames.loud(number)));
    }

    static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }

    Sealed sealedPeer() {
        return sealedPeer(Peer.PCM, BOTH);
    }

    Sealed sealedPeer(SpeechFormat format, Protection required) {
        Peer peer = rig.unconnectedPeer(format);
        Sealed sealed = new Sealed(
                peer,
                new LegProtection("county", required, ANA, GATEWAY, Rig.GROUP),
                new ArrayList<>(),
                new ArrayList<>());
        rig.network.bound.put(peer.speech, (datagram, from) -> sealed.speech().add(bytes(datagram)));
        rig.network.bound.put(peer.floor, (datagram, from) -> sealed.floor().add(bytes(datagram)));
        peer.leg.protect(sealed.protection());
        peer.connect(1, true);
        return sealed;
    }

    /** A protected peer whose every burst is routed at once. */
    Sealed talkerTo(Outlet... outlets) {
        Sealed talker = sealedPeer();
        talker.peer().onBurst =
                burst -> burst.route(Rig.listeners(Burst.Start.FIRST_FRAME, outlets), () -> rig.played++);
        return talker;
    }

    /** Sends frames as libsrtp2 seals them, and returns the packets. */
    List<byte[]> talk(Sealed talker, MasterKey key, int from, int to) {
        try (LibSrtp sealer = LibSrtp.sender(key)) {
            List<byte[]> packets = IntStream.range(from, to)
                    .mapToObj(number -> sealer.sealRtp(rtp(number)))
                    .toList();
            packets.forEach(packet -> send(talker, packet));
            return packets;
        }
    }

    void send(Sealed talker, byte[] packet) {
        talker.peer().sendSpeech(ByteBuffer.wrap(packet));
        rig.advance(20);
    }

    Rig.Radio radioTo(List<Sealed> listeners) {
        Rig.Radio radio = rig.radio(Codec.PCM);
        rig.route(
                radio.burst(),
                Talker.UNKNOWN,
                listeners.stream()
                        .map(each -> new Burst.Listener(
                                each.peer().leg, Burst.Start.FIRST_FRAME, Rig.SSRC, ENGINE, Talker.UNKNOWN))
                        .toList());
        return radio;
    }

    @Override
    public Optional<MasterKey> forTalker(GroupId group, McpttId talker) {
        return groupKeys.getOrDefault(group, List.of()).stream()
                .reduce((older, newer) -> newer)
                .map(id -> talkerKey(id, talker));
    }

    @Override
    public List<MasterKey> ofSpeech(GroupId group, long lastOctets) {
        List<Integer> ids = groupKeys.getOrDefault(group, List.of());
        int named = (int) (lastOctets >> 32);
        return ids.contains(named)
                ? List.of(speechKey(named, (int) lastOctets, true))
                : ids.stream().map(id -> speechKey(id, (int) lastOctets, false)).toList();
    }

    @Override
    public Optional<MasterKey> forSystem(String system) {
        return Optional.of(SYSTEM_KEY);
    }

    @Override
    public Optional<MasterKey> ofSystem(String system, int id) {
        return forSystem(system).filter(key -> id == 0x30000003);
    }
}
