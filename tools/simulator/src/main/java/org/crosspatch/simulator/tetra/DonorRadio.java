package org.crosspatch.simulator.tetra;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Loop;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.PtyPair;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;

/** A TETRA radio with its network behind it: AT commands on a serial line, and audio over USRP. */
public final class DonorRadio extends ChannelFarEnd {
    /** The one ISSI under which the network hears all that the gateway says. */
    public static final RadioId ISSI = new RadioId(1000);

    private final Runnable removeCable;

    private DonorRadio(
            Map<String, String> serialKeys,
            BiFunction<Loop, SerialLine.Listener, SerialLine> port,
            Runnable removeCable,
            InetSocketAddress ownAudio,
            InetSocketAddress gatewayAudio) {
        super(
                "donor radio",
                new ChannelSettings("tetra-pei", Settings.of(serialKeys))
                        .with("audio.usrp.listen", Loopback.spell(gatewayAudio))
                        .with("audio.usrp.peer", Loopback.spell(ownAudio))
                        .with("heartbeat", "500ms"),
                List.of(),
                host -> new RadioTerminal(host, port, ownAudio, gatewayAudio));
        this.removeCable = removeCable;
    }

    /** On a pair of pseudo-terminals. */
    public static DonorRadio start() {
        PtyPair cable = PtyPair.create();
        return new DonorRadio(
                Map.of("serial.port", cable.gatewayPort()),
                (loop, listener) -> SerialLine.open(new SerialOptions(cable.farPort(), 115_200), loop, listener),
                cable::close,
                Loopback.freeAddress(),
                Loopback.freeAddress());
    }

    /** Behind a serial server. */
    public static DonorRadio startOverTcp() {
        InetSocketAddress address = Loopback.freeAddress();
        return new DonorRadio(
                Map.of("serial.tcp", Loopback.spell(address)),
                (loop, listener) -> SerialServer.open(address, loop, listener),
                () -> {},
                Loopback.freeAddress(),
                Loopback.freeAddress());
    }

    /** Every command that it has been sent, without line endings. */
    public List<String> commands() {
        return terminal().port().commands();
    }

    /** Answers the next command that starts with {@code prefix} with these lines, in place of carrying it out. */
    public void answerNext(String prefix, String... lines) {
        onLoop(() -> terminal().port().answerNext(prefix, List.of(lines)));
    }

    /** Sends these lines between each command and its answer from now on. */
    public void interject(String... lines) {
        onLoop(() -> terminal().port().interject(List.of(lines)));
    }

    /** Sends lines of its own accord. */
    public void say(String... lines) {
        onLoop(() -> List.of(lines).forEach(terminal().port()::say));
    }

    /** Forgets its call and all that it was told, in no time at all. */
    public void restart() {
        onLoop(terminal()::restart);
    }

    @Override
    public void leaveKeyed() {
        onLoop(terminal()::leaveKeyed);
    }

    /** Switches it off. */
    @Override
    public void dropLink() {
        super.dropLink();
        restart();
    }

    @Override
    public void close() {
        super.close();
        removeCable.run();
    }

    @Override
    protected void sendRaw(byte[] bytes) {
        super.sendRaw(bytes);
        terminal().port().say(new String(bytes, StandardCharsets.ISO_8859_1));
    }

    private RadioTerminal terminal() {
        return (RadioTerminal) ownSide();
    }
}
