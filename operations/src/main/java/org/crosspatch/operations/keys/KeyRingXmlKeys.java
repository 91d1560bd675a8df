package org.crosspatch.operations.keys;

import java.util.Optional;
import java.util.OptionalInt;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.keys.KeyService;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.sip.protection.XmlKey;
import org.crosspatch.sip.protection.XmlKeySource;

/** Gives the SIP side its keys for XML, from the key store. */
public record KeyRingXmlKeys(KeyService keys) implements XmlKeySource {
    @Override
    public Optional<XmlKey> find(String system, McpttId sender, OptionalInt id) {
        return (id.isEmpty()
                        ? keys.xmlKeys(system, sender.uri())
                        : keys.xmlKeys(system, sender.uri(), new KeyId(id.getAsInt())))
                .map(found -> XmlKey.of(
                        found.id().value(),
                        found.encryption().reveal(),
                        found.signing().reveal()));
    }
}
