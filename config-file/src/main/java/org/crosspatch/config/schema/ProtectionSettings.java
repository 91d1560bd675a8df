package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.choice;
import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.text;

import java.net.URI;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.settings.Setting;

/** What a partner system encrypts, and where its keys come from. */
public final class ProtectionSettings {
    /** There is no "if possible": that would let whoever can change a message switch protection off. */
    public enum Need {
        OFF,
        REQUIRED
    }

    public static final Setting<Need> SPEECH = Setting.withDefault(
            "protection.speech",
            choice(Need.class),
            "off",
            "Whether speech is encrypted (SRTP), under each group's key.");
    public static final Setting<Need> FLOOR_CONTROL = Setting.withDefault(
            "protection.floor-control",
            choice(Need.class),
            "off",
            "Whether floor control is encrypted (SRTCP), under this system's key.");
    public static final Setting<Need> XML_CONFIDENTIALITY = Setting.withDefault(
            "protection.xml-confidentiality",
            choice(Need.class),
            "off",
            "Whether identities, emergency flags and places in XML bodies are encrypted, under this system's key.");
    public static final Setting<Need> XML_INTEGRITY = Setting.withDefault(
            "protection.xml-integrity",
            choice(Need.class),
            "off",
            "Whether XML bodies are signed, under this system's key.");
    public static final Setting<String> XML_DOMAIN = Setting.withDefault(
            "protection.xml-domain",
            NameTypes.DOMAIN,
            XmlPolicy.NONE.uriDomain(),
            "The domain that marks an encrypted URI in XML. Ask its maker.");
    public static final Setting<Boolean> ROLLOVER_TRAILER = Setting.withDefault(
            "protection.rollover-trailer",
            flag(),
            "false",
            "Whether its encrypted speech packets end in the rollover counter (RFC 4771). Ask its maker.");
    public static final Setting<URI> KMS_URL =
            Setting.optional("kms.url", AddressTypes.WEB_URL, "The https address of its key management server.");
    public static final Setting<String> KMS_TOKEN =
            Setting.optional("kms.token", NameTypes.TOKEN, "The access token for that server.");
    public static final Setting<String> KMS_TOKEN_FILE =
            Setting.optional("kms.token-file", text(), "A file that holds the token, to keep it out of this one.");
    public static final Setting<String> KMS_TRUST = Setting.optional(
            "kms.trust",
            text(),
            "A PEM file of the authorities that sign that server's certificate. Left out, they are this machine's.");
    public static final Setting<String> GROUP_SERVER_ID = Setting.optional(
            "kms.group-server-id",
            text(),
            "The identity that its group server signs group keys with. Left out, none are fetched.");

    private ProtectionSettings() {}
}
