package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.duration;
import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.integer;
import static org.crosspatch.core.settings.ValueTypes.ipAddress;
import static org.crosspatch.core.settings.ValueTypes.socketAddress;
import static org.crosspatch.core.settings.ValueTypes.spell;
import static org.crosspatch.core.settings.ValueTypes.text;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.sip.SipConfig;

/** The keys at the top of the file. {@link #SECTION} leads to all the others. */
public final class TopLevelSettings {
    private static final FloorTimers FLOOR = FloorTimers.DEFAULTS;

    public static final Setting<Integer> VERSION =
            Setting.withDefault("version", integer(1, 1), "1", "The version of this file's format.");

    public static final Setting<String> DOMAIN = Setting.optional(
            "gateway.domain",
            NameTypes.DOMAIN,
            "The domain of the gateway's own groups and radios. Left out, it is that of the psi.");
    public static final Setting<McpttId> PSI = Setting.optional(
            "gateway.psi",
            NameTypes.MCPTT_ID,
            "The address that MCPTT servers call. Left out, it is sip:iwf@ and the domain.");
    public static final Setting<String> STATE_DIR = Setting.withDefault(
            "gateway.state-dir", text(), "state", "The folder for what the gateway remembers across a restart.");
    public static final Setting<String> PLUGIN_DIR =
            Setting.withDefault("gateway.plugin-dir", text(), "plugins", "The folder whose jar files add drivers.");
    public static final Setting<Integer> MAX_CALLS = Setting.withDefault(
            "gateway.max-calls",
            integer(1, 100_000),
            String.valueOf(CoreConfig.DEFAULT_MAX_CALLS),
            "How many groups may be in a call at once, even if the machine could carry more. Emergencies are let in beyond it.");
    public static final Setting<Duration> HOLD_TIME = Setting.withDefault(
            "gateway.hold-time",
            duration(Duration.ofMillis(100), Duration.ofSeconds(30)),
            spell(CoreConfig.DEFAULT_HOLD_TIME),
            "How long a talker's speech is held while the far side gets ready.");

    public static final Setting<ListenAddress> SIP_LISTEN = Setting.list(
            "sip.listen",
            AddressTypes.LISTENER,
            "Where MCPTT servers reach the gateway. Left out, it is UDP and TCP port 5060 of the media address.");
    public static final Setting<InetAddress> SIP_PUBLIC_ADDRESS = Setting.optional(
            "sip.public-address",
            AddressTypes.HOST_ADDRESS,
            "Behind NAT, the address at which partners reach the gateway's SIP. The NAT must forward the same port numbers.");
    public static final Setting<InetSocketAddress> NAME_SERVERS = Setting.list(
            "sip.name-servers",
            AddressTypes.NAME_SERVER,
            "The DNS servers that know the names of the partners' SIP servers. Left out, they are this machine's.");
    public static final Setting<Duration> SESSION_EXPIRES = Setting.withDefault(
            "sip.session-expires",
            duration(Duration.ofSeconds(90), Duration.ofDays(1)),
            spell(SipConfig.DEFAULT_SESSION_EXPIRES),
            "A call whose far end has not confirmed it for this long is released.");
    public static final Setting<String> TLS_CERTIFICATE = Setting.optional(
            "sip.tls.certificate",
            text(),
            "The PEM file with the gateway's certificate and its issuers. Left out, it is tls/gateway.pem in the state folder.");
    public static final Setting<String> TLS_KEY = Setting.optional(
            "sip.tls.key",
            text(),
            "The PEM file with its private key. Left out, the key is in the certificate's file.");
    public static final Setting<String> TLS_TRUST = Setting.optional(
            "sip.tls.trust",
            text(),
            "The PEM file with the partners' certificates or their issuers. Left out, it is tls/partners.pem in the state folder.");

    public static final Setting<InetAddress> MEDIA_ADDRESS = Setting.optional(
            "media.address",
            ipAddress(),
            "This machine's address for speech. Left out, it is that of the first SIP listener, or 127.0.0.1.");
    public static final Setting<InetAddress> MEDIA_PUBLIC_ADDRESS = Setting.optional(
            "media.public-address",
            AddressTypes.MEDIA_HOST,
            "Behind NAT: the address to which MCPTT systems are told to send speech. Left out, it is the media address.");
    public static final Setting<PortRange> MEDIA_PORTS = Setting.withDefault(
            "media.ports",
            AddressTypes.PORT_RANGE,
            "40000-49999",
            "The UDP ports for speech and floor control. Each MCPTT user or server in a call takes four.");
    public static final Setting<Duration> JITTER_BUFFER = Setting.withDefault(
            "media.jitter-buffer",
            duration(Duration.ZERO, Duration.ofSeconds(1)),
            spell(MediaConfig.DEFAULT_JITTER_TIME),
            "How long speech waits for a late packet. Raise it if speech breaks up on a poor link.");
    public static final Setting<Boolean> REAL_TIME = Setting.withDefault(
            "media.real-time",
            flag(),
            "true",
            "Whether speech runs in real time (SCHED_RR), where the system allows it. Turn it off if other programs share the machine.");

    public static final Setting<Integer> DSCP_VOICE = dscp(
            "voice", 46, "The priority mark on speech, and on all that channels send over UDP. 46 is EF; 0 is none.");
    public static final Setting<Integer> DSCP_FLOOR = dscp(
            "floor",
            46,
            "The mark on floor control. With the same as speech, a release cannot overtake the last word.");
    public static final Setting<Integer> DSCP_SIP = dscp("sip", 40, "The mark on SIP to MCPTT systems. 40 is CS5.");

    public static final Setting<InetSocketAddress> WEB_LISTEN = Setting.optional(
            "web.listen",
            socketAddress(),
            "Where the web pages and the API are served, over HTTPS. Left out, they are not.");

    public static final Setting<InetSocketAddress> STANDBY_PAIR = Setting.list(
            "standby.pair",
            socketAddress(),
            "For an active and a standby gateway: each machine's own address, with a TCP port for the mirror.");
    public static final Setting<String> STANDBY_KEY_FILE = Setting.withDefault(
            "standby.key-file", text(), "standby.key", "The file with the secret that the two share.");

    public static final Setting<Duration> HISTORY_KEEP = Setting.withDefault(
            "call-history.keep",
            duration(Duration.ofMinutes(1), Duration.ofDays(3650)),
            "90d",
            "How long the record of a call is kept.");
    public static final Setting<Integer> HISTORY_MEGABYTES = Setting.withDefault(
            "call-history.max-megabytes",
            integer(1, 1_000_000),
            "2000",
            "Past this size, the oldest records go sooner.");

    public static final Setting<Duration> END_OF_SPEECH = floorTimer(
            "end-of-speech",
            FLOOR.endOfSpeech(),
            60,
            "A talker who sends no speech for this long loses the floor (T1).");
    public static final Setting<Duration> TALK_LIMIT = floorTimer(
            "talk-limit",
            FLOOR.talkLimit(),
            3600,
            "The longest that one talker may hold the floor in a call that the gateway runs (T2). A conventional radio gets four in one over.");
    public static final Setting<Duration> REVOKE_GRACE = floorTimer(
            "revoke-grace", FLOOR.revokeGrace(), 60, "How long a talker may go on after being told to stop (T3).");
    public static final Setting<Duration> SERVER_REPEAT = floorTimer(
            "server-repeat",
            FLOOR.serverRepeat(),
            60,
            "The time between repeats of idle, revoke and grant (T7, T8, T20).");
    public static final Setting<Duration> REQUEST_REPEAT = floorTimer(
            "request-repeat",
            FLOOR.requestRepeat(),
            60,
            "The time between repeats of a release or request (T100, T101).");
    public static final Setting<Integer> ATTEMPTS = Setting.withDefault(
            "floor.attempts",
            integer(1, 20),
            String.valueOf(FLOOR.attempts()),
            "How often an unanswered floor message is sent (C20, C100, C101).");

    public static final Section SECTION = new Section(
            "",
            List.of(
                    VERSION,
                    DOMAIN,
                    PSI,
                    STATE_DIR,
                    PLUGIN_DIR,
                    MAX_CALLS,
                    HOLD_TIME,
                    SIP_LISTEN,
                    SIP_PUBLIC_ADDRESS,
                    NAME_SERVERS,
                    SESSION_EXPIRES,
                    TLS_CERTIFICATE,
                    TLS_KEY,
                    TLS_TRUST,
                    MEDIA_ADDRESS,
                    MEDIA_PUBLIC_ADDRESS,
                    MEDIA_PORTS,
                    JITTER_BUFFER,
                    REAL_TIME,
                    DSCP_VOICE,
                    DSCP_FLOOR,
                    DSCP_SIP,
                    WEB_LISTEN,
                    STANDBY_PAIR,
                    STANDBY_KEY_FILE,
                    HISTORY_KEEP,
                    HISTORY_MEGABYTES,
                    END_OF_SPEECH,
                    TALK_LIMIT,
                    REVOKE_GRACE,
                    SERVER_REPEAT,
                    REQUEST_REPEAT,
                    ATTEMPTS),
            List.of(
                    SystemSettings.SECTION,
                    CommonChannelSettings.SECTION,
                    GroupSettings.SECTION,
                    IdentitySettings.SECTION));

    private TopLevelSettings() {}

    private static Setting<Integer> dscp(String key, int usual, String help) {
        return Setting.withDefault("dscp." + key, integer(0, 63), String.valueOf(usual), help);
    }

    private static Setting<Duration> floorTimer(String key, Duration usual, int maxSeconds, String help) {
        return Setting.withDefault(
                "floor." + key, duration(Duration.ofMillis(50), Duration.ofSeconds(maxSeconds)), spell(usual), help);
    }
}
