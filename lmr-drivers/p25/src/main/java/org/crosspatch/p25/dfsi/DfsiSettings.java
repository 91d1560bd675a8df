package org.crosspatch.p25.dfsi;

import static org.crosspatch.p25.P25Settings.count;
import static org.crosspatch.p25.P25Settings.time;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.p25.P25Settings;

/** The settings of a {@code p25-dfsi} channel. */
final class DfsiSettings {
    enum Role {
        HOST,
        STATION
    }

    enum Mode {
        DIGITAL,
        ANALOG
    }

    private static final int USUAL_CONTROL_PORT = 50_006;

    static final Setting<Role> ROLE = Setting.withDefault(
            "role", ValueTypes.choice(Role.class), "host", "host faces a base station; station faces a console.");
    static final Setting<InetSocketAddress> LISTEN = Setting.required(
            "listen", P25Settings.addressWithUsualPort(USUAL_CONTROL_PORT), "The gateway's address and control port.");
    static final Setting<InetSocketAddress> PEER = Setting.required(
            "peer",
            P25Settings.addressWithUsualPort(USUAL_CONTROL_PORT),
            "The base station's address and control port, or the console's address. Nothing else is let in.");
    static final Setting<Integer> VOICE_PORT = Setting.optional(
            "voice-port", ValueTypes.integer(1, 65_535), "The gateway's voice port, if a firewall needs a fixed one.");
    static final Setting<Mode> MODE = Setting.withDefault(
            "mode", ValueTypes.choice(Mode.class), "digital", "What the gateway transmits. It receives both kinds.");
    static final Setting<Integer> ANALOG_TALKGROUP = Setting.optional(
            "analog-talkgroup",
            ValueTypes.integer(1, P25Settings.MAX_GROUP),
            "The talkgroup that received analog calls count as, on a digital channel with several.");
    static final Setting<Integer> RECEIVE_CHANNEL = Setting.optional(
            "receive-channel",
            ValueTypes.integer(0, 255),
            "The station's receive channel: selected as host, reported as station.");
    static final Setting<Integer> TRANSMIT_CHANNEL = Setting.optional(
            "transmit-channel",
            ValueTypes.integer(0, 255),
            "The station's transmit channel, if it is not the receive channel.");
    static final Setting<Boolean> REPEAT = Setting.optional(
            "repeat", ValueTypes.flag(), "Whether the station repeats what it receives. Left out, it stays as it is.");
    static final Setting<Boolean> MONITOR = Setting.optional(
            "monitor", ValueTypes.flag(), "Whether the station's squelch is in monitor. Left out, it stays as it is.");
    static final Setting<Duration> HEARTBEAT = P25Settings.heartbeat(
            "5s", "As host, the heartbeat period for both ends. As station, the console chooses.");
    static final Setting<Integer> MISSED_HEARTBEATS =
            count("missed-heartbeats", 2, "How many heartbeats in a row may be missed before the link is down.");
    static final Setting<Duration> RETRY_INTERVAL =
            time("retry-interval", "500ms", "How long a command waits for its answer before it is repeated.");
    static final Setting<Integer> ATTEMPTS = count("attempts", 3, "How many times in all a command is sent.");
    static final Setting<Duration> RECONNECT_INTERVAL =
            time("reconnect-interval", "2s", "The pause before the host tries to connect again.");
    static final Setting<Integer> END_REPEATS = count("end-repeats", 4, "How many times the end of a call is sent.");
    static final Setting<Duration> END_INTERVAL = time("end-interval", "100ms", "The time between those ends.");
    static final Setting<Integer> PAYLOAD_TYPE =
            Setting.withDefault("payload-type", ValueTypes.integer(96, 127), "100", "The RTP payload type of voice.");

    static final List<Setting<?>> ALL = List.of(
            ROLE,
            LISTEN,
            PEER,
            P25Settings.NAC,
            P25Settings.UNIT_ID,
            VOICE_PORT,
            MODE,
            ANALOG_TALKGROUP,
            RECEIVE_CHANNEL,
            TRANSMIT_CHANNEL,
            REPEAT,
            MONITOR,
            HEARTBEAT,
            MISSED_HEARTBEATS,
            RETRY_INTERVAL,
            ATTEMPTS,
            RECONNECT_INTERVAL,
            END_REPEATS,
            END_INTERVAL,
            P25Settings.RECEIVE_TIMEOUT,
            PAYLOAD_TYPE);

    private DfsiSettings() {}

    /** How long a peer with this heartbeat period may be silent. The extra half period allows for jitter. */
    static Duration silenceLimit(Settings settings, Duration period) {
        return period.multipliedBy(settings.get(MISSED_HEARTBEATS)).plus(period.dividedBy(2));
    }
}
