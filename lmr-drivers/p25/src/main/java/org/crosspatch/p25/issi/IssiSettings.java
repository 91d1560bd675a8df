package org.crosspatch.p25.issi;

import static org.crosspatch.p25.P25Settings.count;
import static org.crosspatch.p25.P25Settings.time;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.p25.P25Settings;

/** The settings of a {@code p25-issi} channel. */
final class IssiSettings {
    /** What a serving RFSS does when its home does not answer a request to talk. */
    enum Unanswered {
        TALK,
        FAIL
    }

    static final int USUAL_SIP_PORT = 5060;

    static final Setting<InetSocketAddress> LISTEN = Setting.required(
            "listen",
            P25Settings.addressWithUsualPort(USUAL_SIP_PORT),
            "The gateway's address and SIP port for this link.");
    static final Setting<Rfss> RFSS =
            Setting.required("rfss", Rfss.TYPE, "The gateway's own name as an RFSS, like 01.002.abcde.p25dr.");
    static final Setting<InetSocketAddress> PEERS = Setting.table(
            "peers",
            P25Settings.addressWithUsualPort(USUAL_SIP_PORT),
            "Each other RFSS's name, with its address and SIP port. Nothing else is let in.");
    static final Setting<Rfss> HOME = Setting.optional(
            "home", Rfss.TYPE, "The RFSS that is home to the talkgroups. Left out, it is the gateway.");
    static final Setting<Rfss> HOMES = Setting.table(
            "homes", Rfss.TYPE, "Talkgroups that have another home than that, each with its home's name.");
    static final Setting<Boolean> CONFIRMED = Setting.withDefault(
            "confirmed",
            ValueTypes.flag(),
            "false",
            "Whether the gateway's calls wait until every system has a channel ready.");
    static final Setting<Integer> NAC = Setting.withDefault(
            "nac", ValueTypes.integer(0, 0xFFF), "0xF7E", "The network access code in the gateway's header word.");
    static final Setting<InetAddress> VOICE_ADDRESSES = Setting.list(
            "voice-addresses",
            ValueTypes.ipAddress(),
            "Addresses other than their SIP address that peers use for voice.");
    static final Setting<Rfss> DISCARD_LOSING_AUDIO = Setting.list(
            "discard-losing-audio",
            Rfss.TYPE,
            "Peers whose speech is never passed on when it is marked as losing audio.");
    static final Setting<IssiSdp.Encoding> CODEC_NAME = Setting.withDefault(
            "codec-name",
            ValueTypes.choice(IssiSdp.Encoding.class),
            "imbe",
            "What the gateway's offers call the vocoder.");
    static final Setting<Boolean> SUPERVISE = Setting.withDefault(
            "supervise",
            ValueTypes.flag(),
            "true",
            "Whether peers are polled. Turn it off for one that ignores SIP OPTIONS.");
    static final Setting<Duration> HEARTBEAT =
            P25Settings.heartbeat("10s", "How often peers are polled, and heartbeats are sent within a call.");
    static final Setting<Integer> MISSED_HEARTBEATS = count(
            "missed-heartbeats", 4, "How many heartbeats in a row may be missed before a peer or a call is lost.");
    static final Setting<Duration> REGISTRATION_INTERVAL = time(
            "registration-interval",
            "5m",
            "How often talkgroups are registered again, in case their home has forgotten.");
    static final Setting<Duration> SETUP_TIMEOUT =
            time("setup-timeout", "5s", "How long a call waits for a peer to join.");
    static final Setting<Duration> HANG_TIME =
            time("hang-time", "30s", "How long the gateway, as home, keeps a silent call that no group call needs.");
    static final Setting<Unanswered> UNANSWERED_REQUEST = Setting.withDefault(
            "unanswered-request",
            ValueTypes.choice(Unanswered.class),
            "talk",
            "What the gateway does when the home has not answered a request to talk within a second.");
    static final Setting<Duration> FIRST_VOICE_TIMEOUT =
            time("first-voice-timeout", "2s", "How long a talker who has sent no voice yet keeps the floor.");

    static final List<Setting<?>> ALL = List.of(
            LISTEN,
            RFSS,
            PEERS,
            HOME,
            HOMES,
            CONFIRMED,
            P25Settings.UNIT_ID,
            NAC,
            VOICE_ADDRESSES,
            DISCARD_LOSING_AUDIO,
            CODEC_NAME,
            SUPERVISE,
            HEARTBEAT,
            MISSED_HEARTBEATS,
            REGISTRATION_INTERVAL,
            SETUP_TIMEOUT,
            HANG_TIME,
            UNANSWERED_REQUEST,
            FIRST_VOICE_TIMEOUT,
            P25Settings.RECEIVE_TIMEOUT);

    private IssiSettings() {}

    static Map<Rfss, InetSocketAddress> peers(Settings settings) {
        Map<Rfss, InetSocketAddress> peers = new LinkedHashMap<>();
        settings.table(PEERS).forEach((name, address) -> Rfss.parse(name).ifPresent(rfss -> peers.put(rfss, address)));
        return peers;
    }

    /** Gives each talkgroup's home. */
    static Function<TalkgroupId, Rfss> homes(Settings settings) {
        Rfss usual = settings.find(HOME).orElse(settings.get(RFSS));
        Map<TalkgroupId, Rfss> exceptions = new LinkedHashMap<>();
        settings.table(HOMES).forEach((key, home) -> talkgroup(key).ifPresent(id -> exceptions.put(id, home)));
        return talkgroup -> exceptions.getOrDefault(talkgroup, usual);
    }

    /** The talkgroup that a key of {@code homes} names. */
    static Optional<TalkgroupId> talkgroup(String key) {
        try {
            return Optional.of(
                    new TalkgroupId(ValueTypes.integer(1, P25Settings.MAX_GROUP).parse(key)));
        } catch (BadValueException e) {
            return Optional.empty();
        }
    }
}
