package org.crosspatch.sip.content;

import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.sip.stack.message.MalformedException;

/** Identities out of bodies, each checked before it can reach a header. */
final class Ids {
    private Ids() {}

    static McpttId required(Optional<String> text, String where) throws MalformedException {
        return text.flatMap(McpttId::parse)
                .orElseThrow(() -> new MalformedException("There is no SIP or tel URI in " + where));
    }

    static GroupId requiredGroup(Optional<String> text, String where) throws MalformedException {
        return new GroupId(required(text, where));
    }
}
