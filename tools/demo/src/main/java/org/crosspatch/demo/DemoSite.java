package org.crosspatch.demo;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.jspecify.annotations.Nullable;

/** The gateway, the far ends around it, and the configuration file that joins them. */
final class DemoSite implements AutoCloseable {
    static final String FIRE = "sip:fire@lmr.example";
    static final String EMS = "sip:ems@lmr.example";
    static final String INCIDENT = "sip:incident@mc.example";
    static final String ANA = "sip:ana@mc.example";
    static final String BEN = "sip:ben@mc.example";
    static final TalkgroupId FIRE_TALKGROUP = new TalkgroupId(291);
    static final TalkgroupId EMS_TALKGROUP = new TalkgroupId(292);
    static final RadioId ENGINE_7 = new RadioId(43981);
    static final McpttId ENGINE_7_ID = new McpttId("sip:engine7@lmr.example");
    static final RadioId ANA_ON_RADIO = new RadioId(9001);

    private static final String PSI = "sip:iwf@lmr.example";
    private static final String CHANNEL = "ridge";

    /** Wireshark assumes this packing, whatever the SDP says. */
    private static final SpeechProfile VOICE = SpeechProfile.AMR_WB.octetAligned();

    // A part of this range is used, where Wireshark expects no other protocol. The gateway passes over ports in use.
    private static final int LOWEST_MEDIA_PORT = 14_000;
    private static final int HIGHEST_MEDIA_PORT = 17_000;
    private static final int MEDIA_PORTS = 100;

    /** P25 sends speech in logical data units of so many frames. */
    private static final int LDU_FRAMES = 9;

    private final InetSocketAddress sipAddress = Loopback.freeAddress();
    private final McpttSystem mcptt;
    private final FarEnd station = DfsiStation.start();
    private final AtomicInteger calls = new AtomicInteger();
    private final List<String> systemKeys = new ArrayList<>();
    private final @Nullable DemoKeys keys;
    private @Nullable Gateway gateway;
    private String web = "";

    /** An over by Engine 7, which has begun. */
    record RadioTalk(int frames, long keyedNanos, CompletableFuture<Void> unkeyed) {
        void awaitEnd() {
            Wait.until("the radio has unkeyed", Wait.LIMIT.plus(SpeechClip.LONGEST), unkeyed::isDone);
            try {
                unkeyed.join();
            } catch (CompletionException e) {
                throw new IllegalStateException("The radio's over was cut off.", e);
            }
        }
    }

    DemoSite(boolean secure) throws IOException {
        keys = secure ? new DemoKeys() : null;
        mcptt = keys == null ? McpttSystem.start(sipAddress, PSI) : keys.startSystem(sipAddress, PSI);
        systemKeys.addAll(mcptt.settings());
        if (keys != null) {
            systemKeys.add(keys.giveTo(mcptt, this::incident, this::ben));
        }
    }

    boolean isSecure() {
        return keys != null;
    }

    /** Call it before the gateway starts. */
    void servePages() {
        web = "web: {listen: " + Loopback.spell(Loopback.freeAddress()) + "}\n";
    }

    /** Writes the configuration, starts the gateway from that file, and waits for the link to the station. */
    void startGateway(Path file, PacketTap tap) throws IOException, ConfigurationException {
        if (keys != null) {
            keys.writeCertificates(file.resolveSibling("demo-state"));
        }
        Files.writeString(file, configuration() + web);
        gateway = Gateway.start(Configuration.load(file), new Gateway.Options(tap, this::onEvent));
        if (keys != null) {
            keys.giveTo(gateway);
        }
        Wait.until("the gateway links to the base station", () -> gateway().isLinked(CHANNEL));
        station.awaitLink(Wait.LIMIT);
    }

    Gateway gateway() {
        return Objects.requireNonNull(gateway);
    }

    InetSocketAddress sipAddress() {
        return sipAddress;
    }

    FarEnd station() {
        return station;
    }

    HostedGroup incident() {
        return mcptt.group(INCIDENT, VOICE);
    }

    Client ben() {
        return client(BEN);
    }

    Client client(String user) {
        return mcptt.client(user, VOICE);
    }

    RadioTalk radioTalks(TalkgroupId talkgroup, Wav speech) {
        return radioTalks(talkgroup, false, speech);
    }

    RadioTalk radioTalks(TalkgroupId talkgroup, boolean emergency, Wav speech) {
        Codec codec = station.codec();
        List<byte[]> frames =
                ChannelFarEnd.encode(codec, speech.resampled(codec.sampleRate()).samples());
        // The station completes the last unit with silence.
        int onAir = frames.size() + Math.floorMod(-frames.size(), LDU_FRAMES);
        return new RadioTalk(onAir, System.nanoTime(), station.talk(talkgroup, ENGINE_7, emergency, frames));
    }

    void awaitNoCall() {
        Wait.until("the gateway has ended the call", () -> calls.get() == 0);
    }

    @Override
    public void close() {
        if (gateway != null) {
            gateway.close();
        }
        station.close();
        mcptt.close();
    }

    private void onEvent(GroupEvent event) {
        if (event.kind() == GroupEvent.Kind.CALL_STARTED) {
            calls.incrementAndGet();
        } else if (event.kind() == GroupEvent.Kind.CALL_ENDED) {
            calls.decrementAndGet();
        }
    }

    private String configuration() {
        int firstPort = ThreadLocalRandom.current().nextInt(LOWEST_MEDIA_PORT, HIGHEST_MEDIA_PORT);
        return """
                # The gateway of 'crosspatch demo' ran from this file. The ports are chosen afresh for each run.
                version: 1
                gateway: {psi: %s, state-dir: demo-state}
                sip: {%s}
                # The simulated talkers share this machine with the gateway and can be late, so the buffer is generous.
                media: {address: 127.0.0.1, ports: %d-%d, jitter-buffer: 200ms}

                systems:
                  - name: county
                %s
                channels:
                  - %s

                groups:
                  - id: %s
                    talkgroups: [{channel: ridge, id: %s}]
                  - id: %s
                    talkgroups: [{channel: ridge, id: %s}]
                    members: [{id: %s, affiliated: true}]

                identities:
                  - {radio: %s, mcptt: %s, alias: Engine 7}
                  - {radio: %s, mcptt: %s}
                """.formatted(
                        PSI,
                        (keys == null ? "listen: [udp://%s]" : DemoKeys.SIP_KEYS).formatted(Loopback.spell(sipAddress)),
                        firstPort,
                        firstPort + MEDIA_PORTS,
                        String.join("\n", systemKeys).indent(4),
                        station.channel().yaml(CHANNEL),
                        FIRE,
                        FIRE_TALKGROUP,
                        EMS,
                        EMS_TALKGROUP,
                        BEN,
                        ENGINE_7,
                        ENGINE_7_ID,
                        ANA_ON_RADIO,
                        ANA);
    }
}
