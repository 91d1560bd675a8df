package org.crosspatch.tetra.brew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.tetra.brew.Rig.FIRST;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.FakeChannelHost.Alert;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmsCrossTest {
    private static final int DISPATCHER = 5000;

    private final Rig rig = new Rig();
    private final Rig.Far station = rig.station(1001);

    @ParameterizedTest
    @CsvSource({"1001, 2002, 2002", "1001, 5000, 2001", "1009, 5000, 2001 2002"})
    void statusZeroAlertsTheGroupsThatItConcerns(int radio, int addressee, String groups) {
        send(radio, addressee, 16, "0000");

        assertThat(rig.host.alerts())
                .containsExactlyElementsOf(Stream.of(groups.split(" "))
                        .map(group -> new Alert(new TalkgroupId(Integer.parseInt(group)), new RadioId(radio), true))
                        .toList());
        assertThat(station.take()).containsExactly(new BrewMessage.SdsReport(FIRST, 0));
    }

    @Test
    void otherStatusesAndPositionsAreNoAlarm() {
        send(1001, 2001, 16, "8001");
        send(1001, DISPATCHER, 84, "0A00111117E6666FFE8810");

        assertThat(rig.host.alerts()).isEmpty();
        assertThat(rig.host.positions()).map(FakeChannelHost.Located::radio).containsExactly(new RadioId(1001));
        assertThat(station.take()).isEmpty();
    }

    @Test
    void aRunOfEmergencyPositionsIsOneAlarm() {
        Runnable report = () -> send(1001, DISPATCHER, 84, "0A00111117E6666FFE8020");
        report.run();
        rig.host.advance(Duration.ofMinutes(4));
        report.run();
        assertThat(rig.host.alerts()).hasSize(1);
        assertThat(rig.host.notices().get(0)).contains("latitude -2.25000, longitude 1.50000");

        rig.host.advance(Duration.ofMinutes(5));
        report.run();
        assertThat(rig.host.alerts()).hasSize(2);
    }

    @Test
    void anAlertReachesTheRadiosAsStatusZero() {
        rig.channel.alert(Rig.FIRE, Talker.of(new RadioId(7), true), true);
        rig.channel.alert(Rig.FIRE, Talker.of(new RadioId(7), true), false);

        List<BrewMessage> sent = station.take();
        UUID call = ((BrewMessage.ShortTransfer) sent.get(0)).call();
        assertThat(sent)
                .containsExactly(new BrewMessage.ShortTransfer(call, 7, 2001), new BrewMessage.Sds(call, 16, "0000"));
    }

    @Test
    void anAlertWaitsForAListenerAndIsRetriedUntilItIsCancelled() {
        Talker user = Talker.of(new RadioId(7), true);
        rig.channel.alert(Rig.ROADS, user, true);
        assertThat(station.take()).isEmpty();
        assertThat(rig.host.notices()).singleElement().asString().contains("has not reached talkgroup 2002");

        station.subscriber(BrewMessage.Subscriber.Action.AFFILIATE, 1001, Rig.ROADS);
        rig.channel.alert(Rig.ROADS, user, true);
        refuseTheOneAlarm();
        rig.host.advanceMillis(5000);
        refuseTheOneAlarm();
        rig.channel.alert(Rig.ROADS, user, false);
        rig.host.advanceMillis(60_000);
        assertThat(station.take()).isEmpty();
    }

    private void refuseTheOneAlarm() {
        List<BrewMessage> sent = station.take();
        assertThat(sent).hasSize(2);
        station.says(new BrewMessage.SdsReport(((BrewMessage.ShortTransfer) sent.get(0)).call(), 1));
    }

    private void send(int radio, int addressee, int bits, String hex) {
        station.says(new BrewMessage.ShortTransfer(FIRST, radio, addressee), new BrewMessage.Sds(FIRST, bits, hex));
    }
}
