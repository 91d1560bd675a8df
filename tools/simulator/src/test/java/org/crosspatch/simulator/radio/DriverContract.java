package org.crosspatch.simulator.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.driver.RecordingListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * What every driver must do, against its far end on real sockets. Extend it and start the far end. What the driver declares
 * in {@link Driver#capabilities} must cross the link, and what it does not declare must not.
 */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
public abstract class DriverContract {
    protected static final Duration LIMIT = Duration.ofSeconds(30);

    private static final RadioId RADIO = new RadioId(4321);
    private static final int SAMPLE_RATE = 8000;
    private static final Duration SHORT = Duration.ofMillis(700);

    /** Longer than any link takes to notice a fault; an over of this length is always cut off. */
    private static final Duration ENDLESS = Duration.ofSeconds(60);

    protected FarEnd far;
    protected GatewaySide gateway;
    private boolean gatewayClosed;

    protected abstract FarEnd startFarEnd() throws Exception;

    protected TalkgroupId talkgroup() {
        return new TalkgroupId(291);
    }

    /** Whether the link has a heartbeat, by which the driver notices that the far end has gone. */
    protected boolean isSupervised() {
        return true;
    }

    protected GatewaySide openGateway() {
        return GatewaySide.open(far.channel(), talkgroup());
    }

    @BeforeEach
    protected void link() throws Exception {
        far = startFarEnd();
        gateway = openGateway();
        awaitBothLinked();
    }

    @AfterEach
    protected void unlink() {
        if (gateway != null && !gatewayClosed) {
            gateway.close();
        }
        if (far != null) {
            far.close();
        }
    }

    @Test
    protected void describesItsSettings() {
        Driver driver = GatewaySide.driver(far.channel());
        Settings settings = far.channel().settings();

        assertThat(driver.check(settings)).isEmpty();
        assertThat(driver.settings())
                .allSatisfy(setting -> {
                    assertThat(setting.help()).endsWith(".");
                    assertThat(settings.find(setting).isPresent() || !setting.required())
                            .as(setting.key())
                            .isTrue();
                })
                .extracting(Setting::key)
                .doesNotHaveDuplicates()
                .doesNotContain("name", "driver", "timeout")
                .containsAll(settings.singles().keySet());
        TalkgroupRange range = driver.talkgroups(settings);
        assertThat(talkgroup().number()).isBetween(range.lowest(), range.highest());
    }

    @Test
    protected void keysForEachOverWithItsTalkerAndEmergencyThenUnkeys() {
        assertThat(far.isKeyed()).isFalse();
        gatewayTalks(true);
        gatewayTalks(false);
    }

    @Test
    protected void hearsEachOverWithItsTalkerAndEmergency() {
        radioTalks(true, () -> {});
        radioTalks(false, () -> {});
        assertThat(far.isKeyed()).isFalse();
    }

    @Test
    protected void unkeysWhenAborted() {
        CompletableFuture<Void> over = keyUp();
        gateway.abort();

        assertThat(over).succeedsWithin(LIMIT);
        awaitUnkeyed();
    }

    @Test
    protected void unkeysWhenClosedInMidBurst() {
        keyUp();
        gatewayClosed = true;
        gateway.close();

        awaitUnkeyed();
    }

    @Test
    protected void survivesLinkLossInMidBurstAndReconnects() {
        CompletableFuture<Void> over = keyUp();
        far.dropLink();
        if (isSupervised()) {
            Wait.until("the driver reports its link down", LIMIT, () -> !gateway.isLinked());
            Wait.until("the driver fails the transmission", LIMIT, over::isCompletedExceptionally);
        } else {
            gateway.abort();
        }
        if (bothEndsTimeOut()) {
            // Its timer runs a little behind the driver's, and would otherwise expire in the next over.
            Wait.until("the far end notices too", LIMIT, () -> !((ChannelFarEnd) far).isLinked());
        }
        far.restoreLink();
        awaitBothLinked();
        awaitUnkeyed();

        radioTalks(false, () -> {});
        assertThat(far.isKeyed()).isFalse();
        gatewayTalks(false);
    }

    @Test
    protected void endsAReceptionWhoseLinkIsLost() {
        far.talk(talkgroup(), RADIO, false, frames(far.codec(), ENDLESS));
        Wait.until("the driver passes on speech", LIMIT, gateway::isHearing);
        far.dropLink();

        assertThat(gateway.awaitOver(LIMIT).frames()).isNotEmpty();
    }

    @Test
    protected void garbageDoesNotStopTheAudio() {
        radioTalks(false, () -> {
            Wait.until(
                    "the driver passes on speech",
                    LIMIT,
                    () -> gateway.isHearing() || !gateway.heard().isEmpty());
            far.sendGarbage();
        });
        assertThat(gateway.isLinked()).isTrue();
        gatewayTalks(false);
    }

    @Test
    protected void beingToldTheStateOfTheCallAgainDisturbsNoOver() {
        gateway.withChannel(channel -> channel.callChanged(talkgroup(), false, false));
        radioTalks(false, () -> {
            Wait.until(
                    "the driver passes on speech",
                    LIMIT,
                    () -> gateway.isHearing() || !gateway.heard().isEmpty());
            gateway.withChannel(channel -> {
                channel.callChanged(talkgroup(), false, false);
                channel.callChanged(talkgroup(), true, false);
                channel.callChanged(talkgroup(), true, false);
            });
        });
        assertThat(gateway.heard()).hasSize(1);
        assertThat(far.isKeyed()).isFalse();
    }

    @Test
    protected void carriesAlertsOnlyAsDeclared() {
        far.raiseAlarm(talkgroup(), RADIO);
        awaitAlert(gateway, Capability.ALERT_FROM_RADIOS);
        gateway.raiseAlarm(talkgroup(), RADIO);
        awaitAlert(far, Capability.ALERT_TO_RADIOS);
        // An over takes long enough for an alert that was not declared to show itself.
        gatewayTalks(false);

        assertThat(gateway.alerts().contains(talkgroup())).isEqualTo(declares(Capability.ALERT_FROM_RADIOS));
        assertThat(far.alerts().contains(talkgroup())).isEqualTo(declares(Capability.ALERT_TO_RADIOS));
    }

    @Test
    protected void stopsADeniedTalkerOnlyAsDeclared() {
        gateway.denyFloor();
        CompletableFuture<Void> over = far.talk(talkgroup(), RADIO, false, frames(far.codec(), SHORT));
        Wait.until("the radio has unkeyed", LIMIT, over::isDone);
        assertThat(over.isCompletedExceptionally()).isEqualTo(declares(Capability.FLOOR_FEEDBACK));
    }

    @Test
    protected void callsAUnitOnlyAsDeclared() {

        RecordingListener toUnit = new RecordingListener();
        gateway.withChannel(
                channel -> channel.transmit(RADIO, Talker.UNKNOWN, toUnit).abort());
        assertThat(toUnit.failure().isEmpty()).isEqualTo(declares(Capability.UNIT_CALLS));
    }

    private boolean declares(Capability capability) {
        return GatewaySide.driver(gateway.channel())
                .capabilities(gateway.channel().settings())
                .orElseThrow()
                .contains(capability);
    }

    private void awaitAlert(FarEnd at, Capability capability) {
        Wait.until(
                capability + " has crossed",
                LIMIT,
                () -> !declares(capability) || !at.alerts().isEmpty());
    }

    private void gatewayTalks(boolean emergency) {
        int before = far.heard().size();
        List<byte[]> frames = frames(gateway.codec(), SHORT);
        gateway.withChannel(channel -> channel.callChanged(talkgroup(), true, emergency));
        CompletableFuture<Void> done = gateway.talk(talkgroup(), RADIO, emergency, frames);
        assertThat(done).succeedsWithin(LIMIT);
        Wait.until("the radios have heard the over", LIMIT, () -> far.heard().size() > before);
        awaitUnkeyed();

        List<TransmittedOver> heard = far.heard();
        check(
                heard.get(heard.size() - 1),
                frames,
                emergency,
                Capability.TALKER_TO_RADIOS,
                Capability.EMERGENCY_TO_RADIOS);
    }

    private void radioTalks(boolean emergency, Runnable meanwhile) {
        List<byte[]> frames = frames(far.codec(), SHORT);
        CompletableFuture<Void> done = far.talk(talkgroup(), RADIO, emergency, frames);
        meanwhile.run();
        assertThat(done).succeedsWithin(LIMIT);

        check(
                gateway.awaitOver(LIMIT),
                frames,
                emergency,
                Capability.TALKER_FROM_RADIOS,
                Capability.EMERGENCY_FROM_RADIOS);
    }

    private void check(TransmittedOver over, List<byte[]> sent, boolean emergency, Capability talker, Capability flag) {
        assertThat(over.talkgroup()).isEqualTo(talkgroup());
        assertThat(RADIO.equals(over.talker()))
                .as("%s, with talker %s", talker, over.talker())
                .isEqualTo(declares(talker));
        assertThat(over.emergency()).as("%s", flag).isEqualTo(emergency && declares(flag));
        // Only plain audio may be filtered or levelled on its way.
        if (over.codec() != Codec.PCM) {
            assertThat(hex(over.frames())).containsSequence(hex(sent));
        } else {
            assertThat(loudMillis(over.samples())).as("milliseconds of sound").isGreaterThan(SHORT.toMillis() * 8 / 10);
        }
    }

    private CompletableFuture<Void> keyUp() {
        gateway.withChannel(channel -> channel.callChanged(talkgroup(), true, false));
        CompletableFuture<Void> over = gateway.talk(talkgroup(), RADIO, false, frames(gateway.codec(), ENDLESS));
        Wait.until("the far end is keyed", LIMIT, far::isKeyed);
        return over;
    }

    /** Whether the far end, like the driver, takes the link for lost after a silence. */
    protected boolean bothEndsTimeOut() {
        return false;
    }

    protected final void awaitBothLinked() {
        gateway.awaitLink(LIMIT);
        far.awaitLink(LIMIT);
    }

    protected final void awaitUnkeyed() {
        Wait.until("the far end is unkeyed", LIMIT, () -> !far.isKeyed());
    }

    /** A buzz whose pitch rises, so that no two frames of a short over are alike. */
    private static List<byte[]> frames(Codec codec, Duration length) {
        short[] samples = new short[(int) (SHORT.toMillis() * SAMPLE_RATE / 1000)];
        for (int i = 0; i < samples.length; i++) {
            double seconds = (double) i / SAMPLE_RATE;
            double cycles = 130 * seconds + 50 * seconds * seconds;
            samples[i] = (short) (12_000 * (cycles % 1 - 0.5));
        }
        List<byte[]> once = ChannelFarEnd.encode(codec, samples);
        return Collections.nCopies((int) length.dividedBy(SHORT), once).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static long loudMillis(short[] samples) {
        int block = SAMPLE_RATE / 100;
        return 10
                * IntStream.range(0, samples.length / block)
                        .filter(at ->
                                IntStream.range(at * block, (at + 1) * block).anyMatch(i -> Math.abs(samples[i]) > 500))
                        .count();
    }

    private static List<String> hex(List<byte[]> frames) {
        return frames.stream().map(HexFormat.of()::formatHex).toList();
    }
}
