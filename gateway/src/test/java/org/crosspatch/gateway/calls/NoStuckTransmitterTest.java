package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** In each test a user has begun an over that outlasts every wait, so only the fault can end the transmission. */
@Execution(ExecutionMode.CONCURRENT)
class NoStuckTransmitterTest {
    private static final Wav ENDLESS = Sounds.unbroken(Wait.LIMIT.toSeconds() + 10);

    @AutoClose
    private final Site site = new Site();

    private final FarEnd station = DfsiStation.start();
    private final HostedGroup server = site.mcptt().group(CallTest.INCIDENT, SpeechProfile.IMBE);

    @Test
    void onBye() {
        keyUp(station.channel());

        server.hangUp();

        assertUnkeyed();
    }

    @Test
    void whenTheServerFallsSilent() {
        keyUp(station.channel());

        server.vanish();

        assertUnkeyed();
    }

    @Test
    void atTheTransmitTimeOut() {
        keyUp(station.channel().with("timeout", "2s"));

        assertUnkeyed();
        assertThat(site.count("transmit_timeouts", "ridge")).isEqualTo(1);
    }

    @Test
    void atShutdown() {
        keyUp(station.channel());

        site.gateway().close();

        assertUnkeyed();
        Wait.until("the server is sent BYE", () -> !server.isInCall());
    }

    @Test
    void afterALostLink() {
        keyUp(station.channel());

        station.dropLink();
        Wait.until("the gateway notices", () -> !site.gateway().isLinked("ridge"));
        server.hangUp();
        station.restoreLink();
        Wait.until("the link is back", () -> site.gateway().isLinked("ridge"));

        assertUnkeyed();
        server.invite(CallTest.FIRE);
        SentOver next = server.talk(CallTest.ANA, false, Sounds.unbroken(0.5));
        CallTest.assertUntouched(Sounds.unpadded(station.awaitOver(Wait.LIMIT)), next.frames());
    }

    private void keyUp(ChannelSettings channel) {
        site.channel("ridge", station, channel);
        site.systemKey("lmr-codecs: {imbe: IMBE}").start("""
                floor: {end-of-speech: 2s}
                groups: [{id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 291}]}]
                """);
        server.invite(CallTest.FIRE);
        SentOver talk = server.talk(CallTest.ANA, false, ENDLESS);
        Wait.until("the transmitter is keyed", station::isKeyed);
        talk.awaitFramesSent(40);
    }

    private void assertUnkeyed() {
        assertThat(station.awaitOver(Wait.LIMIT).frames()).isNotEmpty();
        Wait.until("the transmitter is off", () -> !station.isKeyed());
    }
}
