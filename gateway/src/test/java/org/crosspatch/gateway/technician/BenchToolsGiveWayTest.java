package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.operations.live.MonitorAudioQueue;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BenchToolsGiveWayTest extends AtASite {
    @BeforeEach
    void start() {
        site.start(YAML);
    }

    @Test
    void aToneReachesTheRadiosAndAListener() throws Exception {
        try (MonitorAudioQueue listener = backend().bench().listen("ridge")) {
            backend().bench().sendTone("ridge", null, Duration.ofSeconds(1));

            TransmittedOver over = station.awaitOver(Wait.LIMIT);
            assertThat(over.talkgroup()).isEqualTo(TALKGROUP);
            assertThat(hertz(Arrays.copyOfRange(over.samples(), 2000, 6000))).isBetween(950.0, 1050.0);
            int samples = 0;
            for (MonitorAudioQueue.Frame frame = listener.next(Duration.ZERO);
                    frame != null;
                    frame = listener.next(Duration.ZERO)) {
                assertThat(frame.sent()).isTrue();
                samples += frame.pcm().remaining() / 2;
            }
            assertThat(samples).isBetween(8000, 8800);
        }
    }

    @Test
    void aRealCallCutsATestShort() throws Exception {
        backend().bench().sendTone("ridge", null, ChannelTools.MAX_TONE);
        await("the level shows", this::ridge, channel -> channel.keyed() && channel.transmitLevel() > -40);
        assertRefused(Reason.CONFLICT, () -> backend().bench().sendPhrase("ridge", null));

        ana.call(FIRE);
        ana.talk(Sounds.unbroken(1));

        assertThat(station.awaitOver(Wait.LIMIT).frames()).hasSizeLessThan(1400);
        assertThat(station.awaitOver(Wait.LIMIT).frames()).hasSizeBetween(50, 63);
    }

    @Test
    void theTimeOutAndTheTechnicianEachUnkeyIt() throws Exception {
        ana.call(FIRE);
        ana.talk(Sounds.unbroken(30));
        Wait.until("it is keyed", station::isKeyed);
        backend().bench().unkey("ridge");
        Wait.until("it is unkeyed", () -> !station.isKeyed());
        ana.hangUp();
        site.awaitEvent(GroupEvent.Kind.CALL_ENDED);
        site.awaitEvent(GroupEvent.Kind.SPEECH_LOST);
        assertThat(site.events(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains("technician");

        change(tree -> first(tree, "channels").put("timeout", "1s"));
        await(
                "the phrase is taken",
                () -> {
                    backend().bench().sendPhrase("ridge", null);
                    return true;
                },
                sent -> sent);
        Wait.until("it has timed out", () -> site.count("transmit_timeouts", "ridge") == 1);
        Wait.until("it is unkeyed", () -> !station.isKeyed());
    }

    @Test
    void theParrotPlaysAnOverBackButPassesAnEmergencyOn() throws Exception {
        backend().bench().parrot("ridge", Duration.ofMinutes(5));
        radioTalks(0.9, false);

        TransmittedOver back = station.awaitOver(Wait.LIMIT);
        assertThat(back.frames()).hasSizeBetween(45, 63);
        assertThat(Level.dbfs(back.samples())).isGreaterThan(-40);
        assertThat(site.events(GroupEvent.Kind.CALL_STARTED)).isEmpty();

        radioTalks(0.54, true);
        assertThat(ana.awaitOver().emergency()).isTrue();
    }

    @Test
    void theParrotEndsByItself() throws Exception {
        backend().bench().parrot("ridge", Duration.ofMillis(200));
        await("it has ended", this::ridge, channel -> channel.parrotUntil() == null);

        radioTalks(0.54, false);

        assertThat(ana.awaitOver().frames()).isNotEmpty();
    }

    @Test
    void aChannelStaysOutOfServiceAcrossARestart() throws Exception {
        backend().bench().setOutOfService("ridge", true);
        Wait.until("its link is down", () -> !gateway().isLinked("ridge"));
        restart();

        assertThat(alarms()).containsExactly("service of channel ridge");
        assertRefused(Reason.CONFLICT, () -> backend().bench().sendPhrase("ridge", null));
        backend().bench().setOutOfService("ridge", false);
        Wait.until("it is linked", () -> gateway().isLinked("ridge"));
        assertThat(alarms()).isEmpty();
    }

    @Test
    void listenersAreFewAndOneThatNeverReadsHoldsUpNothing() throws Exception {
        List<MonitorAudioQueue> listeners = new ArrayList<>();
        while (listeners.size() < 8) {
            listeners.add(backend().bench().listen("ridge"));
        }
        assertRefused(Reason.CONFLICT, () -> backend().bench().listen("ridge"));
        assertRefused(Reason.NOT_FOUND, () -> backend().bench().listen("nowhere"));

        radioTalks(2.7, false);

        assertThat(ana.awaitOver().frames()).hasSizeGreaterThanOrEqualTo(135);
        int held = 0;
        while (listeners.get(0).next(Duration.ZERO) != null) {
            held++;
        }
        assertThat(held).isEqualTo(100);
        listeners.get(0).close();
        backend().bench().listen("ridge").close();
    }

    /** The strongest frequency. */
    private static double hertz(short[] samples) {
        return IntStream.rangeClosed(10, 390)
                .mapToObj(step -> step * 10.0)
                .max(Comparator.comparingDouble(frequency -> {
                    double real = 0;
                    double imaginary = 0;
                    for (int n = 0; n < 800; n++) {
                        real += samples[n] * Math.cos(2 * Math.PI * frequency * n / ChannelTools.SAMPLE_RATE);
                        imaginary += samples[n] * Math.sin(2 * Math.PI * frequency * n / ChannelTools.SAMPLE_RATE);
                    }
                    return Math.hypot(real, imaginary);
                }))
                .orElseThrow();
    }
}
