package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.choice;
import static org.crosspatch.core.settings.ValueTypes.duration;
import static org.crosspatch.core.settings.ValueTypes.text;

import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;

/** The keys of a partner MCPTT system. */
public final class SystemSettings {
    public static final Setting<String> NAME = Setting.required("name", NameTypes.NAME, "What the log calls it.");
    public static final Setting<String> DOMAIN =
            Setting.required("domain", NameTypes.DOMAIN, "The domain of its servers, groups and users.");
    public static final Setting<AddressRange> ACCEPT_FROM = Setting.list(
            "accept-from",
            AddressTypes.RANGE,
            "The only addresses or ranges from which its asserted identities are trusted. Left out, it is the next hops' addresses.");
    public static final Setting<SipAddress> NEXT_HOP = Setting.list(
            "next-hop",
            AddressTypes.NEXT_HOP,
            "Where to send SIP for it, best first. A name without a port is looked up by SRV. Left out, the gateway only answers it.");
    public static final Setting<String> OTHER_DOMAINS = Setting.list(
            "other-domains",
            NameTypes.DOMAIN,
            "Further domains in which its servers name themselves, such as the carrier's IMS domain.");
    public static final Setting<String> ROUTE = Setting.list(
            "route",
            AddressTypes.ROUTE,
            "The proxies that requests must pass after the next hop, if the carrier names any.");
    public static final Setting<String> LOGIN_USER =
            Setting.optional("login.user", NameTypes.LOGIN_USER, "The user name to give when it asks for a password.");
    public static final Setting<String> LOGIN_PASSWORD =
            Setting.optional("login.password", NameTypes.PASSWORD, "That user's password.");
    public static final Setting<String> LOGIN_PASSWORD_FILE = Setting.optional(
            "login.password-file", text(), "A file that holds the password, to keep it out of this one.");
    public static final Setting<Boolean> REGISTER = Setting.withDefault(
            "login.register",
            ValueTypes.flag(),
            "false",
            "Whether the gateway registers its affiliate-as identity and acts as one client. Some servers call nobody else.");
    public static final Setting<Duration> PROBE = Setting.withDefault(
            "probe",
            duration(Duration.ZERO, Duration.ofHours(1)),
            ValueTypes.spell(PartnerSystem.DEFAULT_PROBE),
            "How long it may be silent before it is sent a SIP OPTIONS to see that it still answers. 0s: never.");
    public static final Setting<InetAddress> MEDIA_ADDRESS = Setting.optional(
            "media.address",
            AddressTypes.MEDIA_HOST,
            "This machine's address for speech with this system. Left out, it is the gateway's media address.");
    public static final Setting<InetAddress> MEDIA_PUBLIC_ADDRESS = Setting.optional(
            "media.public-address",
            AddressTypes.MEDIA_HOST,
            "Behind NAT: the address to which this system is told to send speech. Left out, it is the gateway's, unless this system has another media address.");
    public static final Setting<AddressRange> MEDIA_ACCEPT_FROM = Setting.list(
            "media.accept-from",
            AddressTypes.RANGE,
            "Further addresses or ranges that its speech and floor control may come from, besides the one in its SDP.");
    public static final Setting<Boolean> MEDIA_LATCH = Setting.withDefault(
            "media.latch",
            ValueTypes.flag(),
            "false",
            "Whether to send speech and floor control to where its own come from, and not where its SDP says. For a system behind NAT.");
    public static final Setting<McpttId> CONTROLLING_PSI = Setting.optional(
            "controlling-psi", NameTypes.MCPTT_ID, "The address of the server that runs its groups' calls.");
    public static final Setting<McpttId> PARTICIPATING_PSI = Setting.optional(
            "participating-psi", NameTypes.MCPTT_ID, "The address of the server through which its users are called.");
    public static final Setting<PartnerSystem.MutualAid> MUTUAL_AID = Setting.withDefault(
            "mutual-aid",
            choice(PartnerSystem.MutualAid.class),
            "standard",
            "Whether it may merge our groups into its own. A trusted system is given our members and calls them itself.");
    public static final Setting<String> NORMAL_PRIORITY =
            priority("normal", ResourcePriorities.DEFAULTS.normal(), "an ordinary call");
    public static final Setting<String> PERIL_PRIORITY =
            priority("imminent-peril", ResourcePriorities.DEFAULTS.imminentPeril(), "an imminent peril call");
    public static final Setting<String> EMERGENCY_PRIORITY =
            priority("emergency", ResourcePriorities.DEFAULTS.emergency(), "an emergency call");
    public static final Setting<String> IMBE_NAME = Setting.optional(
            "lmr-codecs.imbe", NameTypes.WORD, "Its SDP name for P25 speech, if it can carry that untouched.");
    public static final Setting<String> TETRA_NAME = Setting.optional(
            "lmr-codecs.tetra", NameTypes.WORD, "Its SDP name for TETRA speech, if it can carry that untouched.");
    public static final Setting<McpttId> AFFILIATE_AS = Setting.optional(
            "affiliate-as",
            NameTypes.MCPTT_ID,
            "One identity that stands for all radios in its groups. Left out, each radio is affiliated.");
    public static final Setting<URI> GROUP_SERVER_URL =
            Setting.optional("group-server.url", AddressTypes.WEB_URL, "The XCAP root of its group management server.");
    public static final Setting<String> GROUP_SERVER_TOKEN =
            Setting.optional("group-server.token", NameTypes.TOKEN, "The bearer token for that server.");
    public static final Setting<String> GROUP_SERVER_TOKEN_FILE = Setting.optional(
            "group-server.token-file", text(), "A file that holds the token, to keep it out of this one.");
    public static final Setting<Duration> GROUP_SERVER_REFRESH = Setting.withDefault(
            "group-server.refresh",
            duration(Duration.ofSeconds(1), Duration.ofDays(1)),
            "5m",
            "How often group documents are fetched again.");

    public static final Section SECTION = new Section(
            "systems",
            List.of(
                    NAME,
                    DOMAIN,
                    ACCEPT_FROM,
                    NEXT_HOP,
                    PROBE,
                    OTHER_DOMAINS,
                    ROUTE,
                    LOGIN_USER,
                    LOGIN_PASSWORD,
                    LOGIN_PASSWORD_FILE,
                    REGISTER,
                    TlsSettings.REQUIRED,
                    TlsSettings.NAMES,
                    TlsSettings.FINGERPRINTS,
                    MEDIA_ADDRESS,
                    MEDIA_PUBLIC_ADDRESS,
                    MEDIA_ACCEPT_FROM,
                    MEDIA_LATCH,
                    CONTROLLING_PSI,
                    PARTICIPATING_PSI,
                    MUTUAL_AID,
                    NORMAL_PRIORITY,
                    PERIL_PRIORITY,
                    EMERGENCY_PRIORITY,
                    IMBE_NAME,
                    TETRA_NAME,
                    AFFILIATE_AS,
                    GROUP_SERVER_URL,
                    TlsSettings.GROUP_SERVER_TRUST,
                    GROUP_SERVER_TOKEN,
                    GROUP_SERVER_TOKEN_FILE,
                    GROUP_SERVER_REFRESH,
                    ProtectionSettings.SPEECH,
                    ProtectionSettings.FLOOR_CONTROL,
                    ProtectionSettings.XML_CONFIDENTIALITY,
                    ProtectionSettings.XML_INTEGRITY,
                    ProtectionSettings.XML_DOMAIN,
                    ProtectionSettings.ROLLOVER_TRAILER,
                    ProtectionSettings.KMS_URL,
                    ProtectionSettings.KMS_TOKEN,
                    ProtectionSettings.KMS_TOKEN_FILE,
                    ProtectionSettings.KMS_TRUST,
                    ProtectionSettings.GROUP_SERVER_ID),
            List.of());

    private SystemSettings() {}

    private static Setting<String> priority(String key, String usual, String call) {
        return Setting.withDefault(
                "resource-priority." + key,
                NameTypes.RESOURCE_PRIORITY,
                usual,
                "Its Resource-Priority for " + call + ".");
    }
}
