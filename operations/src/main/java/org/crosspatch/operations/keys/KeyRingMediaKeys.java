package org.crosspatch.operations.keys;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.material.SrtpMaster;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.MediaKeys;

/**
 * Derives the legs' SRTP keys from the ring's (TS 33.180 7.4.2 and 9.4.6).
 *
 * @param onMiss told when a group's key may be missing
 */
record KeyRingMediaKeys(KeyRing ring, Runnable onMiss) implements MediaKeys {
    @Override
    public Optional<MasterKey> forTalker(GroupId group, McpttId talker) {
        Optional<SharedKey> inUse = ring.inUse(KeyInfo.Purpose.GROUP, group.toString());
        if (inUse.isEmpty()) {
            onMiss.run();
        }
        return inUse.map(key -> speech(key, Derivations.salted(key.id(), key.key(), talker.uri()), true));
    }

    @Override
    public List<MasterKey> ofSpeech(GroupId group, long lastOctets) {
        KeyId named = new KeyId((int) (lastOctets >> Integer.SIZE));
        KeyId talker = new KeyId((int) lastOctets);
        List<SharedKey> keys = ring.accepted(KeyInfo.Purpose.GROUP, group.toString());
        for (SharedKey key : keys) {
            if (key.id().equals(named)) {
                return List.of(speech(key, talker, true));
            }
        }
        onMiss.run();
        return keys.stream().map(key -> speech(key, talker, false)).toList();
    }

    @Override
    public Optional<MasterKey> forSystem(String system) {
        return ring.inUse(KeyInfo.Purpose.SYSTEM, system).map(KeyRingMediaKeys::floorControl);
    }

    @Override
    public Optional<MasterKey> ofSystem(String system, int id) {
        return ring.accepted(KeyInfo.Purpose.SYSTEM, system).stream()
                .filter(key -> key.id().value() == id)
                .findFirst()
                .map(KeyRingMediaKeys::floorControl);
    }

    /** The MKI is the GMK-ID and the talker's GUK-ID, or the second alone. */
    private static MasterKey speech(SharedKey key, KeyId talker, boolean longMki) {
        byte[] both = ByteBuffer.allocate(Long.BYTES)
                .putInt(key.id().value())
                .putInt(talker.value())
                .array();
        return master(key, Derivations.srtp(key, Derivations.GROUP_SPEECH, talker), longMki ? both : talker.octets());
    }

    private static MasterKey floorControl(SharedKey key) {
        return master(
                key,
                Derivations.srtp(key, Derivations.FLOOR_CONTROL, key.id()),
                key.id().octets());
    }

    private static MasterKey master(SharedKey parent, SrtpMaster master, byte[] mki) {
        return new MasterKey(master.key().reveal(), master.salt().reveal(), mki, Derivations.fingerprint(parent.key()));
    }
}
