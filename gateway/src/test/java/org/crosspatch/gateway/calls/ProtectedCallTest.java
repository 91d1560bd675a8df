package org.crosspatch.gateway.calls;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.McpttEndpoint;

/** What the tests of protected calls share: a system that requires protection, and its keys. */
abstract class ProtectedCallTest extends CallTest {
    final SharedKey systemKey = SharedKey.random(KeyId.SYSTEM);
    final SharedKey fireKey = SharedKey.random(KeyId.GROUP);

    ProtectedCallTest() {
        site.systemKey(site.mcptt().protect(systemKey, fireKey));
    }

    void enterSystemKey(SharedKey key) throws KeyException {
        site.gateway().keys().enterSystemKey("county", new KeyEntry(key, null, null));
    }

    void enterKey(String group, SharedKey key) throws KeyException {
        site.gateway().keys().enterGroupKey(GroupId.of(group), new KeyEntry(key, null, null));
    }

    List<Live.Leg> legs() {
        return site.gateway().backend().live().snapshot().groups().get(0).legs();
    }

    void awaitAlarm(String subject) {
        Wait.until(
                "there is an alarm about " + subject,
                () -> site.gateway().monitor().alarms().containsKey(subject));
    }

    static long mki(SharedKey key, McpttId talker) {
        return (long) key.id().value() << 32
                | Derivations.salted(key.id(), key.key(), talker.uri()).value();
    }

    /** The MKIs of the speech that a party was sent, each once for as long as it lasted. */
    static List<Long> mkis(McpttEndpoint party) {
        List<Long> changes = new ArrayList<>();
        for (byte[] packet : party.sealedSpeechReceived()) {
            long mki = ByteBuffer.wrap(packet).getLong(packet.length - 8);
            if (changes.isEmpty() || changes.get(changes.size() - 1) != mki) {
                changes.add(mki);
            }
        }
        return changes;
    }
}
