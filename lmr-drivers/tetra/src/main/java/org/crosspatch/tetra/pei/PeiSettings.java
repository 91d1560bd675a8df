package org.crosspatch.tetra.pei;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.tetra.Tetra;

/** The settings of a {@code tetra-pei} channel. */
final class PeiSettings {
    private static final double MAX_GAIN = 30;

    static final Setting<String> PORT = Setting.optional(
            "serial.port", ValueTypes.text(ValueType.Kind.SERIAL_PORT), "The serial port that the radio's PEI is on.");
    static final Setting<Integer> BAUD = Setting.withDefault(
            "serial.baud", ValueTypes.integer(1200, 921_600), "115200", "The speed that the radio's PEI is set to.");
    static final Setting<Boolean> RTS_CTS = Setting.withDefault(
            "serial.rts-cts", ValueTypes.flag(), "false", "Whether the radio's PEI uses RTS/CTS flow control.");
    static final Setting<InetSocketAddress> TCP = Setting.optional(
            "serial.tcp",
            ValueTypes.socketAddress(),
            "In place of a port, the address of a serial server in raw TCP mode that the radio is plugged into.");
    static final Setting<String> SOUND_CARD = Setting.optional(
            "audio.sound-card",
            ValueTypes.text(ValueType.Kind.SOUND_CARD),
            "The sound card that the radio is wired to.");
    static final Setting<InetSocketAddress> USRP_LISTEN = Setting.optional(
            "audio.usrp.listen",
            ValueTypes.socketAddress(),
            "In place of a sound card, the gateway's address and port for the radio's audio over USRP.");
    static final Setting<InetSocketAddress> USRP_PEER = Setting.optional(
            "audio.usrp.peer", ValueTypes.socketAddress(), "The address and port of the USRP box at the radio.");
    static final Setting<Double> RX_GAIN = Setting.withDefault(
            "rx-gain", ValueTypes.decimal(-MAX_GAIN, MAX_GAIN), "0", "Gain in dB for audio from the radio.");
    static final Setting<Double> TX_GAIN = Setting.withDefault(
            "tx-gain", ValueTypes.decimal(-MAX_GAIN, MAX_GAIN), "0", "Gain in dB for audio to the radio.");
    static final Setting<Boolean> SELECT_GROUP = Setting.withDefault(
            "select-group",
            ValueTypes.flag(),
            "true",
            "Whether the gateway keeps the radio on the talkgroup. If not, select it on the radio.");
    static final Setting<Duration> TX_DELAY = Tetra.time(
            "tx-delay",
            Duration.ZERO,
            Duration.ofSeconds(1),
            "0",
            "How long speech is held after the grant, for a radio that plays a tone before it opens its microphone.");
    static final Setting<Duration> TX_TAIL = Tetra.time(
            "tx-tail",
            Duration.ZERO,
            Duration.ofSeconds(2),
            "200ms",
            "How long the radio stays keyed after the last speech has left the gateway.");
    static final Setting<Duration> RX_TAIL = Tetra.time(
            "rx-tail",
            Duration.ZERO,
            Duration.ofSeconds(2),
            "200ms",
            "How long audio is still taken after the radio says that the talker has stopped.");
    static final Setting<Duration> HEARTBEAT = Tetra.time(
            "heartbeat",
            Duration.ofMillis(100),
            Duration.ofSeconds(30),
            "3s",
            "How often the radio is asked for its network and its group. Keep it shorter than the radio takes to restart.");

    static final List<Setting<?>> ALL = List.of(
            PORT,
            BAUD,
            RTS_CTS,
            TCP,
            SOUND_CARD,
            USRP_LISTEN,
            USRP_PEER,
            RX_GAIN,
            TX_GAIN,
            SELECT_GROUP,
            Tetra.PRIORITY,
            TX_DELAY,
            TX_TAIL,
            RX_TAIL,
            HEARTBEAT);

    private PeiSettings() {}
}
