package org.crosspatch.core.address;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/** Maps radios to MCPTT IDs and back. A radio that is not listed is {@code sip:radio-NUMBER@DOMAIN}. */
public final class Identities {
    private final String domain;
    private final Pattern unlistedRadio;
    private final List<Identity> all;
    private final Map<RadioId, Identity> byRadio = new HashMap<>();
    private final Map<McpttId, Identity> byMcptt = new HashMap<>();

    public Identities(String domain, List<Identity> identities) {
        this.domain = domain.toLowerCase(Locale.ROOT);
        this.unlistedRadio = Pattern.compile("sip:radio-([1-9]\\d{0,7})@" + Pattern.quote(this.domain));
        this.all = List.copyOf(identities);
        for (Identity identity : identities) {
            byRadio.putIfAbsent(identity.radio(), identity);
            byMcptt.putIfAbsent(identity.mcptt(), identity);
        }
    }

    public List<Identity> all() {
        return all;
    }

    /** The MCPTT ID of a radio, or the reserved one of a talker whose channel does not say who it is. */
    public McpttId mcpttId(@Nullable RadioId radio) {
        if (radio == null) {
            return new McpttId("sip:radio@" + domain);
        }
        Identity listed = byRadio.get(radio);
        return listed != null ? listed.mcptt() : new McpttId("sip:radio-" + radio + "@" + domain);
    }

    /** The number that radios show for an MCPTT user, if it has one. */
    public Optional<RadioId> radioId(McpttId user) {
        Identity listed = byMcptt.get(user);
        if (listed != null) {
            return Optional.of(listed.radio());
        }
        Matcher unlisted = unlistedRadio.matcher(user.uri());
        return unlisted.matches() ? RadioId.fromWire(Long.parseLong(unlisted.group(1))) : Optional.empty();
    }

    /** What people call this user, or the empty string. */
    public String alias(McpttId user) {
        Identity listed = byMcptt.get(user);
        return listed != null ? listed.alias() : "";
    }
}
