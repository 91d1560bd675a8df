package org.crosspatch.trials.nat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.p25.voice.Imbe;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.carrier.KamailioSbc;
import org.crosspatch.testing.carrier.MediaRelay;

/** The carrier, with its two SBCs, and a base station. It writes the gateway's configuration, and prints a line for each check. */
public final class NatTrial {
    // As scripts/check-nat lays the network out.
    private static final String CARRIER = "203.0.113.20";
    private static final String PUBLIC = "203.0.113.1";
    private static final Duration PAST_THE_MAPPING = Duration.ofSeconds(35);

    private static final String FIRE = "sip:fire@lmr.example";
    private static final String ANA = "sip:ana@mc.example";

    /** Whole units of P25 speech, so that the station adds no silence. */
    private static final int FRAMES = 90;

    /** What completes an over's last unit on the air, or stands in for speech that is late. */
    private static final List<Imbe> SILENCE = List.of(Imbe.silence(0), Imbe.silence(1));

    private final FarEnd station;
    private boolean failed;

    private NatTrial(FarEnd station) {
        this.station = station;
    }

    public static void main(String[] arguments) throws IOException {
        Codecs.warmUp();
        Path folder = Path.of(arguments[0]);
        InetSocketAddress first = new InetSocketAddress(CARRIER, 5070);
        InetSocketAddress second = new InetSocketAddress(CARRIER, 5072);
        InetSocketAddress gateway = new InetSocketAddress(PUBLIC, 5060);
        NatTrial trial;
        try (FarEnd station = DfsiStation.facing(new InetSocketAddress("192.0.2.11", 7100));
                McpttSystem carrier = McpttSystem.start(second, "sip:iwf@lmr.example");
                MediaRelay relay = new MediaRelay(CARRIER, Loopback.freeAddress(), folder);
                KamailioSbc main = relay.serve(KamailioSbc.at(first, carrier.socketAddress()))
                        .gateway(gateway)
                        .start(folder);
                KamailioSbc spare = relay.serve(KamailioSbc.at(second, carrier.socketAddress()))
                        .gateway(gateway)
                        .start(folder)) {
            trial = new NatTrial(station);
            trial.configure(folder);
            trial.run(carrier, main, spare);
        }
        System.exit(trial.failed ? 1 : 0);
    }

    private void configure(Path folder) throws IOException {
        Path draft = Files.writeString(folder.resolve("draft.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://10.0.0.2:5060', public-address: %s}
                media: {address: 192.0.2.11, jitter-buffer: 400ms}
                systems:
                  - name: county
                    domain: mc.example
                    next-hop: ['udp://%2$s:5070', 'udp://%2$s:5072']
                    participating-psi: sip:server@mc.example
                    login: {user: %3$s, password: '%4$s'}
                    media: {address: 10.0.0.2, public-address: %1$s}
                channels: [%5$s]
                groups:
                  - id: %6$s
                    talkgroups: [{channel: ridge, id: 291}]
                    members: [{id: '%7$s', affiliated: true}]
                """.formatted(
                        PUBLIC,
                        CARRIER,
                        KamailioSbc.USER,
                        KamailioSbc.PASSWORD,
                        station.channel().yaml("ridge"),
                        FIRE,
                        ANA));
        Files.move(draft, folder.resolve("crosspatch.yaml"));
    }

    private void run(McpttSystem carrier, KamailioSbc main, KamailioSbc spare) {
        Client ana = carrier.client(ANA);
        HostedGroup server = carrier.group("sip:incident@mc.example");
        station.awaitLink(Wait.LIMIT.multipliedBy(2));
        Wait.pass(Duration.ofSeconds(2));

        radioTalksTo(ana, "a radio calls a user, who hears it whole");
        check(
                "that call went through the first server",
                main.log().contains("passed INVITE") && !spare.log().contains("passed INVITE"));
        ana.hangUp();
        Wait.pass(Duration.ofSeconds(2));

        main.close();
        radioTalksTo(ana, "with the first server killed, the next over arrives whole");
        check("that call went through the second server", spare.log().contains("passed INVITE"));
        ana.hangUp();
        Wait.pass(Duration.ofSeconds(2));

        check("the carrier calls the radios' group", server.invite(FIRE).status() == 200);
        Wait.pass(Duration.ofSeconds(1));
        serverTalks(server, "the radios hear the carrier before they have sent any speech");
        radioTalksTo(server, "a radio gets the floor and is heard");
        Wait.pass(PAST_THE_MAPPING);
        serverTalks(server, "after a silence past the mapping's time-out, the radios hear the carrier");
        radioTalksTo(server, "and a radio gets the floor and is heard");
    }

    private void radioTalksTo(McpttEndpoint listener, String what) {
        List<byte[]> frames = ChannelFarEnd.encode(Codec.IMBE, buzz().samples()).subList(0, FRAMES);
        station.talk(new TalkgroupId(291), new RadioId(43_981), false, frames).join();
        checkWhole(what, listener.awaitOver().frames().size(), FRAMES);
    }

    private void serverTalks(HostedGroup server, String what) {
        int sent = server.talk(McpttSystem.DISPATCHER.uri(), false, buzz())
                .frames()
                .size();
        long heard = station.awaitOver(Wait.LIMIT).frames().stream()
                .filter(frame -> !SILENCE.contains(Imbe.of(frame)))
                .count();
        checkWhole(what, heard, sent);
        Wait.pass(Duration.ofSeconds(1));
    }

    /** The encoder's look-ahead may add a frame or two. */
    private void checkWhole(String what, long heard, int sent) {
        check(what + " (" + heard + " frames for " + sent + ")", heard >= sent);
    }

    private void check(String what, boolean holds) {
        failed |= !holds;
        System.out.println((holds ? "ok      " : "FAILED  ") + what);
    }

    /** It has no pause that could be left out to catch up. */
    private static Wav buzz() {
        short[] samples = new short[FRAMES * Codec.IMBE.frameSamples()];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (short) (n % 64 * 250 - 8000);
        }
        return new Wav(Codec.IMBE.sampleRate(), samples);
    }
}
