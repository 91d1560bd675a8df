package org.crosspatch.simulator.tetra;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.Pcm;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.usrp.UsrpLine;
import org.jspecify.annotations.Nullable;

/**
 * The donor radio and its network. What the gateway plays while the radio is keyed is what the other radios hear; what
 * they say comes out of its audio connector.
 */
final class RadioTerminal implements RadioChannel, AudioLine.Listener {
    private static final Duration CALL_SET_UP = Duration.ofMillis(250);
    private static final Duration GRANT_TIME = Duration.ofMillis(100);
    private static final Duration HANG_TIME = Duration.ofSeconds(5);
    private static final int EMERGENCY = 15;
    private static final String EMERGENCY_STATUS = "0000";
    private static final int USER_ENDED = 1;
    private static final int TIMER_RAN_OUT = 13;
    /** Country 901, network 9999, as the first nine of seventeen digits. */
    private static final String FULL_IDENTITY = "090109999%08d";

    private final FarEndHost host;
    private final AtPort port;
    private final AudioLine audio;
    private final Timer granting;
    private final Timer hangTime;
    private boolean reportsCalls;
    private int selectedGroup;
    private int nextPriority;
    private int calls;
    private @Nullable Call call;
    private @Nullable Reception onAir;

    private record Call(int instance, TalkgroupId group, int priority) {}

    RadioTerminal(
            FarEndHost host,
            BiFunction<Loop, SerialLine.Listener, SerialLine> serial,
            InetSocketAddress ownAudio,
            InetSocketAddress gatewayAudio)
            throws IOException {
        this.host = host;
        granting = new Timer(host.loop());
        hangTime = new Timer(host.loop());
        audio = new UsrpLine(host, ownAudio, gatewayAudio, this);
        port = new AtPort(host.cable(), listener -> serial.apply(host.loop(), listener), this::carryOut);
    }

    AtPort port() {
        return port;
    }

    void restart() {
        reportsCalls = false;
        release(0);
        selectedGroup = 0;
        port.setEcho(true);
        host.linkDown("The radio restarted.", "");
    }

    void leaveKeyed() {
        key(begin(new TalkgroupId(1), 0), false);
    }

    @Override
    public Codec codec() {
        return Codec.PCM;
    }

    @Override
    public void heard(short[] frame) {
        if (onAir != null) {
            byte[] bytes = Pcm.toBytes(frame);
            onAir.speech(bytes, 0, bytes.length, 0);
        }
    }

    /** Another radio talks, and interrupts the donor if that is transmitting. */
    @Override
    public Transmission transmit(TalkgroupId group, Talker talker, Transmission.Listener listener) {
        String identity = FULL_IDENTITY.formatted(
                talker.radio() == null ? 0 : talker.radio().number());
        int priority = talker.emergency() ? EMERGENCY : 0;
        Call current = call;
        if (current == null
                || current.priority() != priority
                || !current.group().equals(group)) {
            release(USER_ENDED);
            current = begin(group, priority);
            report(
                    "+CTICN: %d,0,0,5,%s,1,1,0,1,1,5,%s,%d",
                    current.instance(), identity, FULL_IDENTITY.formatted(group.number()), priority);
        }
        report("%s: %d,3,0,0,3,%s", onAir != null ? "+CTXI" : "+CTXG", current.instance(), identity);
        unkey();
        hangTime.stop();
        listener.ready();
        return new OtherRadio(current, listener);
    }

    /** Another radio sends the emergency status. */
    @Override
    public void alert(TalkgroupId group, Talker from, boolean raised) {
        port.say("+CTSDSR: 13,%s,0,%s,0,16".formatted(from.radio(), group));
        port.say(EMERGENCY_STATUS);
    }

    @Override
    public void close() {
        audio.close();
        port.close();
    }

    private void carryOut(String command) {
        String name = command.replaceFirst("^(ATD|[^=]+=).*", "$1");
        List<String> values = List.of(command.substring(name.length()).split("[, ]"));
        Call current = call;
        boolean inCall = current != null && values.get(0).equals(Integer.toString(current.instance()));
        boolean needsCall = name.equals("AT+CTXD=") || name.equals("AT+CUTXC=");
        if ((needsCall && !inCall) || (name.equals("ATD") && current != null)) {
            port.say("+CME ERROR: 3");
            return;
        }
        switch (name) {
            case "ATE0" -> port.setEcho(false);
            case "AT+CTSP=" -> reportsCalls |= values.equals(List.of("2", "0", "0"));
            case "AT+CNUMF?" -> port.say("+CNUMF: 6," + FULL_IDENTITY.formatted(DonorRadio.ISSI.number()));
            case "AT+CREG?" -> port.say("+CREG: 1,1,90109999");
            case "AT+CTGS?" ->
                port.say(selectedGroup == 0 ? "+CTGS: 0" : "+CTGS: 1," + FULL_IDENTITY.formatted(selectedGroup));
            case "AT+CTGS=" -> select(Integer.parseInt(values.get(1)));
            case "AT+CTSDC=" -> nextPriority = Integer.parseInt(values.get(9));
            case "ATD" -> dial(new TalkgroupId(Integer.parseInt(values.get(0))));
            case "AT+CTXD=" ->
                demand(Objects.requireNonNull(current), values.get(1).equals("3"));
            case "AT+CUTXC=" -> cease(Objects.requireNonNull(current));
            case "ATH" -> release(USER_ENDED);
            case "AT+CMGS=" -> send(new TalkgroupId(Integer.parseInt(values.get(0))), values.get(2));
            case "AT+CTOM=", "AT+CTSDS=" -> {}
            default -> {
                port.say("+CME ERROR: 35");
                return;
            }
        }
        port.say("OK");
    }

    private void send(TalkgroupId group, String data) {
        port.say("+CMGS: 0");
        if (data.equals(EMERGENCY_STATUS)) {
            host.alert(group, DonorRadio.ISSI, true);
        }
    }

    private void select(int group) {
        selectedGroup = group;
        host.linkUp();
    }

    private void dial(TalkgroupId group) {
        Call dialled = begin(group, nextPriority);
        granting.start(CALL_SET_UP, () -> {
            report("+CTCC: %d,1,1,0,0,1,1", dialled.instance());
            key(dialled, false);
        });
    }

    private void demand(Call in, boolean emergency) {
        hangTime.stop();
        granting.start(GRANT_TIME, () -> key(in, emergency));
    }

    private Call begin(TalkgroupId group, int priority) {
        call = new Call(++calls, group, priority);
        return call;
    }

    private void key(Call in, boolean emergency) {
        Talker donor = Talker.of(DonorRadio.ISSI, emergency || in.priority() == EMERGENCY);
        onAir = host.receive(in.group(), Codec.PCM, donor, FloorFeedback.NONE);
        host.setKeyed(true);
        report("+CTXG: %d,0,0,0", in.instance());
    }

    /** A radio that is only listening has nothing to cease. */
    private void cease(Call in) {
        if (onAir != null || granting.isRunning()) {
            unkey();
            fallSilent(in);
        }
    }

    private void unkey() {
        granting.stop();
        host.setKeyed(false);
        if (onAir != null) {
            onAir.end();
            onAir = null;
        }
    }

    private void fallSilent(Call in) {
        report("+CDTXC: %d,0", in.instance());
        hangTime.start(HANG_TIME, () -> release(TIMER_RAN_OUT));
    }

    private void release(int cause) {
        unkey();
        hangTime.stop();
        if (call != null) {
            report("+CTCR: %d,%d", call.instance(), cause);
            call = null;
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    private void report(String format, Object... values) {
        if (reportsCalls) {
            port.say(format.formatted(values));
        }
    }

    private final class OtherRadio implements Transmission {
        private final Call in;
        private final Listener listener;

        OtherRadio(Call in, Listener listener) {
            this.in = in;
            this.listener = listener;
        }

        @Override
        public void speech(byte[] frame, int length) {
            if (in.equals(call)) {
                audio.send(Pcm.toSamples(frame, length));
            }
        }

        @Override
        public void lost() {}

        @Override
        public void update(Talker talker) {}

        @Override
        public void end() {
            audio.abort();
            if (in.equals(call)) {
                fallSilent(in);
            }
            listener.ended();
        }

        @Override
        public void abort() {
            end();
        }
    }
}
