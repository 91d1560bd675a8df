package org.crosspatch.tetra.brew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.tetra.brew.Rig.FIRST;
import static org.crosspatch.tetra.brew.Rig.SECOND;
import static org.crosspatch.tetra.brew.Rig.start;
import static org.crosspatch.tetra.brew.Rig.voice;

import java.util.List;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupIdle;
import org.crosspatch.tetra.brew.message.BrewMessage.Subscriber.Action;
import org.junit.jupiter.api.Test;

class SeveralStationsTest {
    private final Rig rig = new Rig();
    private final Rig.Far north = rig.station(1001);
    private final Rig.Far south = rig.station(1002);
    private final Rig.Far empty = rig.connect();

    @Test
    void aRadioIsHeardAtTheOtherStationsThatHaveItsGroup() {
        BrewMessage.Sendable[] over = {start(FIRST, 1001, 0), voice(FIRST, 1), new GroupIdle(FIRST, 0)};
        north.says(over);

        assertThat(south.take()).containsExactly(over);
        assertThat(north.take()).isEmpty();
        assertThat(empty.take()).isEmpty();
    }

    @Test
    void aStationJoinsAndLeavesAnOverWithItsRadios() {
        rig.transmit(7, false);
        UUID call = north.takeCall();
        empty.subscriber(Action.AFFILIATE, 1003, Rig.FIRE);
        empty.subscriber(Action.AFFILIATE, 1004, Rig.FIRE);
        empty.subscriber(Action.DEAFFILIATE, 1003, Rig.FIRE);
        assertThat(empty.take()).containsExactly(start(call, 7, 0));

        empty.subscriber(Action.DEREGISTER, 1004, Rig.FIRE);
        assertThat(empty.take()).containsExactly(new GroupIdle(call, 0));
    }

    @Test
    void anEmergencyTakesTheOtherStationsFromAnOrdinaryTalker() {
        north.says(start(FIRST, 1001, 0));
        south.says(start(SECOND, 1002, 15), voice(SECOND, 1));

        assertThat(north.take()).containsExactly(start(SECOND, 1002, 15), voice(SECOND, 1));
        assertThat(south.take()).containsExactly(start(FIRST, 1001, 0), new GroupIdle(FIRST, 0));
        assertThat(rig.host.receptions()).hasSize(2);
    }

    @Test
    void anOverFailsOnlyWhenTheLastStationRefusesIt() {
        rig.transmit(7, false);
        UUID call = north.takeCall();
        north.says(new GroupIdle(call, 5));
        assertThat(rig.listener.events()).containsExactly("impaired");

        south.says(new GroupIdle(call, 5));
        assertThat(rig.listener.events()).containsExactly("impaired", "failed");
    }

    @Test
    void theLinkIsUpUntilTheLastStationHasGone() {
        north.says(start(FIRST, 1001, 0));
        north.disconnect();
        empty.disconnect();
        assertThat(south.take()).endsWith(new GroupIdle(FIRST, 0));
        assertThat(rig.host.receptions().get(0).hasEnded()).isTrue();
        assertThat(rig.host.isLinkUp()).isTrue();

        south.disconnect();
        assertThat(rig.host.isLinkUp()).isFalse();
    }

    @Test
    void aServerThatNobodyLogsInToSaysSo() {
        Rig lonely = new Rig();
        lonely.host.advanceMillis(20_000);

        assertThat(lonely.host.linkProblems()).singleElement().asString().contains("No base station has logged in");
    }

    @Property(seed = "5", tries = 400)
    void whateverHappensEachStationHasOneOverAtATimeAndEveryOverEnds(
            @ForAll @Size(max = 60) List<@IntRange(max = 999) Integer> steps) {
        Rig site = new Rig();
        List<Rig.Far> stations = List.of(site.station(1), site.station(2), site.station(3));
        Transmission ours = site.transmit(7, false);
        for (int step : steps) {
            Rig.Far station = stations.get(step % 3);
            UUID call = new UUID(step % 3, step / 500);
            switch (step / 3 % 8) {
                case 0 -> station.says(start(call, 1 + step % 2, step % 5 == 0 ? 15 : 0));
                case 1 -> station.says(voice(call, 1));
                case 2 -> station.says(new GroupIdle(call, 0));
                case 3 ->
                    station.subscriber(step % 2 == 0 ? Action.AFFILIATE : Action.DEAFFILIATE, 1 + step % 3, Rig.FIRE);
                case 4 -> ours.lost();
                case 5 -> ours.end();
                case 6 -> {
                    ours.abort();
                    ours = site.transmit(7, false);
                }
                default -> site.host.advanceMillis(step);
            }
        }
        ours.end();
        site.host.advanceMillis(2000);

        assertThat(site.host.receptions()).allMatch(RecordedReception::hasEnded);
        stations.forEach(station -> assertOrderly(station.take()));
    }

    private static void assertOrderly(List<BrewMessage> messages) {
        UUID open = null;
        for (BrewMessage message : messages) {
            if (message instanceof BrewMessage.GroupTx start) {
                assertThat(open).isIn(null, start.call());
                open = start.call();
            } else if (message instanceof BrewMessage.Voice voice) {
                assertThat(voice.call()).isEqualTo(open);
            } else if (message instanceof GroupIdle idle) {
                assertThat(idle.call()).isEqualTo(open);
                open = null;
            }
        }
        assertThat(open).isNull();
    }
}
