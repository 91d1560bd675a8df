package org.crosspatch.tetra.pei;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.SoundCardLine;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;
import org.crosspatch.toolkit.usrp.UsrpLine;

/** The {@code tetra-pei} driver. */
public final class PeiDriver implements Driver {
    @Override
    public String name() {
        return "tetra-pei";
    }

    @Override
    public String summary() {
        return "One talkgroup of any TETRA network, through a donor radio's serial port and audio connector.";
    }

    @Override
    public List<Setting<?>> settings() {
        return PeiSettings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, Tetra.MAX_SSI, 1);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(Tetra.ON_EVERY_LINK);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        List<Mistake> mistakes = new ArrayList<>();
        boolean port = settings.find(PeiSettings.PORT).isPresent();
        if (port == settings.find(PeiSettings.TCP).isPresent()) {
            mistakes.add(new Mistake(
                    PeiSettings.PORT.key(),
                    port ? "The radio has both a serial port and a serial server." : "The radio has no serial port.",
                    "Write either serial: {port: /dev/ttyUSB0} or serial: {tcp: \"192.0.2.10:4001\"}."));
        }
        Optional<InetSocketAddress> listen = settings.find(PeiSettings.USRP_LISTEN);
        Optional<InetSocketAddress> peer = settings.find(PeiSettings.USRP_PEER);
        boolean usrp = listen.isPresent() || peer.isPresent();
        if (usrp == settings.find(PeiSettings.SOUND_CARD).isPresent()) {
            mistakes.add(new Mistake(
                    PeiSettings.SOUND_CARD.key(),
                    usrp
                            ? "The radio has two sources of audio."
                            : "The radio has no audio: its serial port carries none.",
                    "Write either audio: {sound-card: NAME} or audio: {usrp: {listen: ADDRESS, peer: ADDRESS}}."));
        } else if (listen.isPresent() != peer.isPresent()) {
            mistakes.add(new Mistake(
                    (listen.isEmpty() ? PeiSettings.USRP_LISTEN : PeiSettings.USRP_PEER).key(),
                    "A USRP link has two ends.",
                    "Write both listen and peer."));
        } else if (usrp
                && (peer.equals(listen) || peer.orElseThrow().getAddress().isAnyLocalAddress())) {
            mistakes.add(new Mistake(
                    PeiSettings.USRP_PEER.key(), "This is the gateway itself.", "Write the address of the USRP box."));
        }
        return mistakes;
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new PeiChannel(
                settings,
                host,
                listener -> serial(settings, host, listener),
                listener -> audio(settings, host, listener));
    }

    private static SerialLine serial(Settings settings, ChannelHost host, SerialLine.Listener listener) {
        Optional<InetSocketAddress> server = settings.find(PeiSettings.TCP);
        if (server.isPresent()) {
            return TcpSerialLine.open(server.get(), host.loop(), listener);
        }
        SerialOptions options = new SerialOptions(
                settings.get(PeiSettings.PORT), settings.get(PeiSettings.BAUD), settings.get(PeiSettings.RTS_CTS));
        return SerialLine.open(options, host.loop(), listener);
    }

    private static AudioLine audio(Settings settings, ChannelHost host, AudioLine.Listener listener)
            throws IOException {
        Optional<String> card = settings.find(PeiSettings.SOUND_CARD);
        return card.isPresent()
                ? SoundCardLine.open(host, card.get(), listener)
                : new UsrpLine(
                        host, settings.get(PeiSettings.USRP_LISTEN), settings.get(PeiSettings.USRP_PEER), listener);
    }
}
