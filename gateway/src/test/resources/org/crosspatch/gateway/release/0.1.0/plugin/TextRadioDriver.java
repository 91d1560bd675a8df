package org.example.radio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/**
 * Another maker's driver, written to use all that it can of the driver interface. Each datagram is a line of text.
 *
 * <p>It takes {@code key TALKGROUP RADIO EMERGENCY}, {@code speech HEX}, {@code lost}, {@code unkey}, {@code alert
 * TALKGROUP RADIO RAISED}, {@code notice}, {@code down}, {@code up} and {@code describe}. It sends a line for each thing
 * that the gateway tells it.
 */
public final class TextRadioDriver implements Driver {
    enum Band {
        VHF,
        UHF_HIGH
    }

    static final Setting<InetSocketAddress> LISTEN = Setting.required("listen", ValueTypes.socketAddress(), "Ours.");
    static final Setting<InetSocketAddress> PEER = Setting.required("peer", ValueTypes.socketAddress(), "Theirs.");
    static final Setting<Band> BAND = Setting.withDefault("band", ValueTypes.choice(Band.class), "vhf", "The band.");
    static final Setting<Double> GAIN = Setting.optional("audio.gain", ValueTypes.decimal(-9, 9), "In dB.");
    static final Setting<Boolean> REPEAT = Setting.withDefault("repeat", ValueTypes.flag(), "true", "Repeats.");
    static final Setting<Duration> TAIL =
            Setting.withDefault("tx-tail", ValueTypes.duration(Duration.ZERO, Duration.ofSeconds(1)), "20ms", "Tail.");
    static final Setting<String> PASSWORD =
            Setting.optional("password", ValueTypes.text(ValueType.Kind.SECRET), "Login.");
    static final Setting<InetAddress> VOTERS = Setting.list("voters", ValueTypes.ipAddress(), "Receivers.");
    static final Setting<Integer> SITES = Setting.table("sites", ValueTypes.integer(1, 255), "Site numbers.");
    static final Setting<String> CALL_SIGN = new Setting<>(
            "call-sign",
            "In capitals.",
            new ValueType<>(ValueType.Kind.TEXT, TextRadioDriver::callSign),
            Setting.Shape.SINGLE,
            false,
            "N0CALL");

    private static String callSign(String text) throws BadValueException {
        if (!ValueTypes.text().parse(text).matches("[A-Z0-9]+")) {
            throw new BadValueException("That is no call sign.", "Write capitals and digits.");
        }
        return text;
    }

    @Override
    public String name() {
        return "text-radio";
    }

    @Override
    public String summary() {
        return "Equipment that speaks in lines of text.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(LISTEN, PEER, BAND, GAIN, REPEAT, TAIL, PASSWORD, VOTERS, SITES, CALL_SIGN);
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, 999, 8);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        return settings.get(LISTEN).equals(settings.get(PEER))
                ? List.of(new Mistake(PEER.key(), "It is the gateway's own address.", "Write the equipment's."))
                : Driver.super.check(settings);
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new Channel(settings, host);
    }

    private static String line(Object... words) {
        return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static String spell(Talker talker) {
        RadioId radio = talker.radio();
        return line(
                radio == null ? 0 : radio.number(), "'" + talker.alias() + "'", talker.emergency(), talker.priority());
    }

    /** What the constructors, accessors and constants of the interface's values give. */
    private static List<String> values(Settings settings) {
        List<String> lines = new ArrayList<>();
        lines.add(line(settings.get(BAND), settings.find(GAIN), settings.get(REPEAT), settings.get(TAIL)));
        lines.add(line(settings.find(PASSWORD), settings.list(VOTERS), settings.table(SITES), settings.get(CALL_SIGN)));
        lines.add(line(settings.singles().get("band"), settings.lists(), settings.tables()));
        lines.add(line(
                Settings.of(Map.of("repeat", "no")).get(REPEAT),
                new Settings(Map.of(), Map.of(), Map.of("sites", Map.of("a", "0x10"))).table(SITES)));
        lines.add(line(BAND.key(), BAND.help(), BAND.shape(), BAND.required(), BAND.defaultText()));
        lines.add(line(BAND.type().kind(), BAND.type().choices(), ValueTypes.spell(Band.UHF_HIGH)));
        lines.add(line(ValueTypes.spell(Duration.ofMinutes(3)), IpLiteral.parse("192.0.2.1"), UdpSocket.MAX_DATAGRAM));
        try {
            new ValueType<>(
                            ValueType.Kind.CHOICE,
                            List.of("A"),
                            CALL_SIGN.type().parser())
                    .parse("a");
        } catch (BadValueException e) {
            lines.add(line(e.problem(), e.remedy()));
        }
        Mistake mistake = new Mistake("key", "problem", "remedy");
        lines.add(line(mistake.key(), mistake.problem(), mistake.remedy()));
        for (TalkgroupRange range : List.of(new TalkgroupRange(1, 2, 3), TalkgroupRange.UNNUMBERED)) {
            lines.add(line(range.lowest(), range.highest(), range.maxCount()));
        }
        lines.add(line(TalkgroupId.NONE.number(), new TalkgroupId(7), new TalkgroupId(7).equals(new TalkgroupId(7))));
        lines.add(line(
                new RadioId(7),
                RadioId.fromWire(0),
                RadioId.fromWire(7).orElseThrow().equals(new RadioId(7))));
        lines.add(line(spell(Talker.UNKNOWN), spell(new Talker(new RadioId(RadioId.MAX), "Chief", true, 9))));
        lines.add(line(Talker.of(new RadioId(7), true).equals(new Talker(new RadioId(7), "", true, 0))));
        for (Codec codec : List.of(Codec.AMR_WB, Codec.IMBE, Codec.TETRA, Codec.PCMU, Codec.PCMA, Codec.PCM)) {
            lines.add(
                    line(codec, codec.sampleRate(), codec.frameMillis(), codec.frameSamples(), codec.maxFrameBytes()));
        }
        lines.add(line(FloorFeedback.NONE.canStopTalker(), new FloorFeedback() {}.canStopTalker()));
        return lines;
    }

    private static final class Channel implements RadioChannel, UdpSocket.Receiver, FloorFeedback {
        private final Settings settings;
        private final ChannelHost host;
        private final UdpSocket socket;
        private final Counter lines;
        private Reception reception;

        Channel(Settings settings, ChannelHost host) throws IOException {
            this.settings = settings;
            this.host = host;
            lines = host.counter("lines_received");
            socket = host.openUdp(settings.get(LISTEN), this);
            host.loop().execute(host::linkUp);
        }

        @Override
        public void receive(ByteBuffer datagram, InetSocketAddress from) {
            lines.increment();
            String[] words = UTF_8.decode(datagram).toString().split(" ");
            switch (words[0]) {
                case "key" -> {
                    reception = host.receive(talkgroup(words), Codec.PCM, Talker.of(radio(words), false), this);
                    reception.update(new Talker(radio(words), "", Boolean.parseBoolean(words[3]), 0));
                }
                case "speech" -> {
                    byte[] frame = HexFormat.of().parseHex(words[1]);
                    reception.speech(frame, 0, frame.length, 0);
                }
                case "lost" -> reception.lost();
                case "unkey" -> reception.end();
                case "alert" -> host.alert(talkgroup(words), radio(words), Boolean.parseBoolean(words[3]));
                case "notice" -> host.notice("The cabinet is open.");
                case "down" -> host.linkDown("The equipment has no power.", "Check its fuse.");
                case "up" -> host.linkUp();
                case "describe" -> describe();
                default -> host.counter("lines_malformed").increment();
            }
        }

        private static TalkgroupId talkgroup(String[] words) {
            return new TalkgroupId(Integer.parseInt(words[1]));
        }

        private static RadioId radio(String[] words) {
            return RadioId.fromWire(Long.parseLong(words[2])).orElse(null);
        }

        /** The answer passes through each kind of timer on its way. */
        private void describe() {
            List<String> answer = new ArrayList<>(List.of("description"));
            answer.add(
                    line(host.name(), host.talkgroups(), socket.localAddress().getPort()));
            answer.addAll(values(settings));
            try {
                UdpSocket voice = host.openMediaPort((datagram, from) -> {});
                answer.add(line("even port", voice.localAddress().getPort() % 2 == 0));
                voice.close();
            } catch (IOException e) {
                answer.add(e.toString());
            }
            Loop loop = host.loop();
            Timer timer = new Timer(loop);
            timer.startUntil(loop.nanoTime() + Duration.ofDays(1).toNanos(), () -> answer.add("not stopped"));
            answer.add(line(timer.isRunning(), timer.remaining().isZero()));
            timer.stop();
            loop.schedule(Duration.ZERO, () -> answer.add("not cancelled")).cancel();
            Loop.Wakeup last = loop.wakeup(() -> send(String.join("\n", answer) + "\n"));
            timer.repeat(Duration.ofMillis(1), 2, () -> answer.add("repeated"), () -> last.setFor(loop.nanoTime()));
        }

        private void send(Object... words) {
            socket.send(UTF_8.encode(line(words)), settings.get(PEER));
        }

        @Override
        public void granted() {
            send("granted");
        }

        @Override
        public void queued() {
            send("queued");
        }

        @Override
        public void denied() {
            send("denied");
        }

        @Override
        public void revoked() {
            send("revoked");
        }

        @Override
        public Codec codec() {
            return Codec.PCM;
        }

        @Override
        public boolean sharesOneTransmitter() {
            return false;
        }

        @Override
        public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
            send("call", talkgroup.number(), active, emergency);
        }

        @Override
        public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
            send("alert", talkgroup.number(), spell(from), raised);
        }

        @Override
        public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
            send("key", talkgroup.number(), spell(talker));
            listener.ready();
            return new Transmission() {
                private final Timer tail = new Timer(host.loop());
                private boolean ended;

                @Override
                public void speech(byte[] frame, int length) {
                    if (length == codec().maxFrameBytes()) {
                        send("speech", HexFormat.of().formatHex(frame, 0, length));
                    } else if (!ended) {
                        ended = true;
                        listener.failed("A frame had " + length + " bytes.");
                    }
                }

                @Override
                public void lost() {
                    send("lost");
                }

                @Override
                public void update(Talker changed) {
                    send("update", spell(changed));
                }

                @Override
                public void end() {
                    tail.start(settings.get(TAIL), this::abort);
                }

                @Override
                public void abort() {
                    if (!ended) {
                        ended = true;
                        send("unkey");
                        listener.ended();
                    }
                }
            };
        }

        @Override
        public void close() {
            send("closed");
            socket.close();
        }
    }
}
