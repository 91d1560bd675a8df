package org.crosspatch.sip.protection;

import java.util.Optional;
import java.util.OptionalInt;
import org.crosspatch.core.address.McpttId;

/** Gives the keys for XML. It is asked on the SIP thread, and must not block. */
public interface XmlKeySource {
    XmlKeySource NONE = (system, sender, id) -> Optional.empty();

    /**
     * The keys of one sender on the hop to a system.
     *
     * @param id of the system's key; empty for the one to send with now
     */
    Optional<XmlKey> find(String system, McpttId sender, OptionalInt id);
}
