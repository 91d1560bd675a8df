package org.crosspatch.config.schema;

import java.util.List;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;

/** The keys that pair a radio's number with an MCPTT ID. */
public final class IdentitySettings {
    public static final Setting<RadioId> RADIO =
            Setting.required("radio", NameTypes.RADIO_ID, "The number that radios send and show.");
    public static final Setting<McpttId> MCPTT =
            Setting.required("mcptt", NameTypes.MCPTT_ID, "The same party on the MCPTT side.");
    public static final Setting<String> ALIAS = Setting.optional("alias", ValueTypes.text(), "What people call it.");

    public static final Setting<Fleet> FLEET = Setting.optional(
            "fleet",
            NameTypes.FLEET,
            "The fleet of the channels that use this number. Left out, that of the channels that name none.");

    public static final Section SECTION = new Section("identities", List.of(RADIO, MCPTT, ALIAS, FLEET), List.of());

    private IdentitySettings() {}
}
