package org.crosspatch.tetra.brew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.tetra.brew.Rig.frame;
import static org.crosspatch.tetra.brew.Rig.start;
import static org.crosspatch.tetra.brew.Rig.voice;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.junit.jupiter.api.Test;

class GatewayTalksToACoreTest {
    private final Rig rig = new Rig("role", "client");
    private final Rig.Far core = rig.connect();

    @Test
    void registersAndAffiliatesAfterEveryLogin() {
        assertThat(subscribers(core)).containsExactly("REGISTER 9000 []", "AFFILIATE 9000 [2001, 2002]");
        rig.transmit(7, false).abort();
        core.disconnect();
        assertThat(rig.host.isLinkUp()).isFalse();

        Rig.Far again = rig.connect();
        rig.transmit(7, false).abort();
        rig.transmit(7, false);
        rig.channel.close();

        assertThat(subscribers(again))
                .containsExactly(
                        "REGISTER 9000 []",
                        "AFFILIATE 9000 [2001, 2002]",
                        "REGISTER 7 []",
                        "DEREGISTER 7 []",
                        "DEREGISTER 9000 []");
    }

    @Test
    void theLeastRecentTalkerIsDeregistered() {
        IntStream.rangeClosed(1, CoreConnection.MAX_TALKERS + 1)
                .forEach(radio -> rig.transmit(radio, false).abort());

        assertThat(subscribers(core)).filteredOn(line -> line.startsWith("DE")).containsExactly("DEREGISTER 1 []");
    }

    @Test
    void anOverIsStartSpeechInPairsAndALateEnd() {
        Transmission over = rig.transmit(7, false);
        UUID call = core.takeCall();
        assertThat(rig.listener.events()).isEmpty();
        rig.host.advanceMillis(180);
        IntStream.rangeClosed(1, 3).forEach(number -> over.speech(frame(number), 18));
        over.end();
        rig.host.advanceMillis(299);

        List<BrewMessage> speech = core.take();
        assertThat(speech).hasSize(2).startsWith(voice(call, 1));
        assertThat(((BrewMessage.Voice) speech.get(1)).speech().first().orElseThrow())
                .isEqualTo(frame(3));
        rig.host.advanceMillis(1);
        assertThat(core.take()).containsExactly(new BrewMessage.GroupIdle(call, 0));
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void aTalkerWhoBecomesKnownOrUrgentIsAnnouncedAgain() {
        core.take();
        Transmission over = rig.transmit(0, false);
        BrewMessage.GroupTx first = (BrewMessage.GroupTx) core.take().get(0);
        over.update(Talker.of(new RadioId(7), true));

        assertThat(first.source()).isEqualTo(9000);
        assertThat(core.take()).hasSize(2).endsWith(start(first.call(), 7, 15));
    }

    @Test
    void talkersCanBeKeptFromTheCore() {
        Rig discreet = new Rig("role", "client", "send-talker-id", "false", "priority", "5");
        Rig.Far other = discreet.connect();
        other.take();
        discreet.transmit(7, false);

        assertThat(other.take())
                .singleElement()
                .isInstanceOfSatisfying(
                        BrewMessage.GroupTx.class, sent -> assertThat(sent).isEqualTo(start(sent.call(), 9000, 5)));
    }

    @Test
    void aCutOverFailsAndNothingMoreIsSent() {
        Transmission over = rig.transmit(7, false);
        UUID call = core.takeCall();
        rig.host.advanceMillis(500);
        core.says(new BrewMessage.GroupIdle(call, 9));
        over.speech(frame(1), 18);
        over.speech(frame(2), 18);
        over.end();
        rig.host.advanceMillis(5000);

        assertThat(rig.listener.events()).containsExactly("ready", "failed");
        assertThat(rig.listener.failure()).contains("a more urgent call took its place");
        assertThat(core.take()).isEmpty();
    }

    @Test
    void aRefusalComesBeforeAnySpeechIsSpent() {
        rig.transmit(7, false);
        rig.host.advanceMillis(140);
        core.says(new BrewMessage.GroupIdle(core.takeCall(), 0));
        rig.host.advanceMillis(1000);

        assertThat(rig.listener.events()).containsExactly("failed");
    }

    @Test
    void anEchoIsIgnoredButAnotherTalkerOnOurCallTakesIt() {
        rig.transmit(7, false);
        UUID call = core.takeCall();
        core.says(start(call, 7, 0), voice(call, 1));
        assertThat(rig.host.receptions()).isEmpty();

        core.says(start(call, 1001, 0), voice(call, 1));
        assertThat(rig.listener.events()).containsExactly("failed");
        assertThat(rig.host.receptions().get(0).frames()).hasSize(2);
    }

    @Test
    void talkgroupsAreCutOneAtATime() {
        RecordingListener roads = new RecordingListener();
        rig.channel.transmit(Rig.ROADS, Talker.UNKNOWN, roads);
        rig.transmit(7, false);
        core.says(new BrewMessage.GroupIdle(core.takeCall(), 0));
        rig.host.advanceMillis(1000);

        assertThat(roads.events()).containsExactly("ready");
    }

    private static List<String> subscribers(Rig.Far far) {
        return far.take().stream()
                .filter(BrewMessage.Subscriber.class::isInstance)
                .map(BrewMessage.Subscriber.class::cast)
                .map(sent -> sent.action() + " " + sent.issi() + " " + sent.groups())
                .toList();
    }
}
