package org.crosspatch.simulator.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.GatewaySide;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.testing.p25.IssiCapture;
import org.crosspatch.testing.p25.IssiReplay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real equipment and NIST's emulated systems, replayed into the driver through its real SIP stack and sockets. */
@Execution(ExecutionMode.CONCURRENT)
class IssiCapturesTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final String NIST_HOME = "f1.002.00002.p25dr";

    /** The driver as one RFSS of a capture, facing the replay of another. */
    private static final class Link implements AutoCloseable {
        final IssiCapture capture;
        final IssiReplay replay;
        final GatewaySide driver;
        final TalkgroupId group;
        final List<String> speech;

        Link(String file, String from, String to, String home, int group) {
            InetSocketAddress listen = Loopback.freeAddress();
            this.capture = new IssiCapture("issi-" + file + ".pcap");
            this.replay = new IssiReplay(capture, from, to, listen);
            this.group = new TalkgroupId(group);
            this.speech = capture.speech(from, to);
            Settings settings = new Settings(
                    Map.of(
                            "listen",
                            Loopback.spell(listen),
                            "rfss",
                            to,
                            "home",
                            home,
                            "receive-timeout",
                            "3s",
                            "unanswered-request",
                            "fail"),
                    Map.of(),
                    Map.of("peers", Map.of(from, replay.address())));
            this.driver = GatewaySide.open(new ChannelSettings("p25-issi", settings), this.group);
            driver.awaitLink(LIMIT);
        }

        void call() {
            driver.withChannel(channel -> channel.callChanged(group, true, false));
        }

        /** Each over as its unit and its number of frames, once all the captured speech has come through unchanged. */
        List<String> heard() {
            Wait.until(
                    "all speech is through", LIMIT, () -> frames(driver.heard()).size() >= speech.size());
            assertThat(frames(driver.heard())).isEqualTo(speech);
            assertThat(driver.heard()).allMatch(over -> over.talkgroup().equals(group) && !over.emergency());
            return driver.heard().stream()
                    .map(over -> "%06x %d"
                            .formatted(
                                    over.talker().number(),
                                    frames(List.of(over)).size()))
                    .toList();
        }

        @Override
        public void close() {
            driver.close();
            replay.close();
        }

        private static List<String> frames(List<TransmittedOver> overs) {
            return overs.stream()
                    .flatMap(over -> over.frames().stream())
                    .filter(frame -> frame.length > 0)
                    .map(HexFormat.of()::formatHex)
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0} from {1}")
    @CsvSource({
        "real-azgate1, 01.534.bee08, 02.15a.bee00, 01.534.bee08, 0x070c, 00717a 126;00717a 57",
        "real-vhf-uhf, 02.ad5.bee07, 03.ad5.bee07, 03.ad5.bee07, 0x0333, 0000c5 117",
        "real-subnet-test, 02.ad5.bee07, 03.ad5.bee07, 03.ad5.bee07, 0x0333, 0000c9 117",
        "real-origination-25, 03.ad5.bee07, 02.ad5.bee07, 02.ad5.bee07, 0x0333, 0000cc 162",
        "nist-talk, f3.001.00001, f1.002.00002, f1.002.00002, 1, 000033 168",
        "nist-talk, f1.002.00002, f2.001.00001, f1.002.00002, 1, 000033 168",
        "nist-confirmed, f2.001.00001, f1.002.00002, f1.002.00002, 1, 000022 168",
        "nist-confirmed, f1.002.00002, f3.001.00001, f1.002.00002, 1, 000022 168",
        "nist-mute, f2.001.00001, f1.002.00002, f1.002.00002, 1, 000022 93",
        "nist-deny, f3.001.00001, f1.002.00002, f1.002.00002, 1, 000033 0"
    })
    void aCallersSpeechComesThroughBitForBit(
            String file, String from, String to, String home, int group, String overs) {
        try (Link link = new Link(file, from + ".p25dr", to + ".p25dr", home + ".p25dr", group)) {
            assertThat(link.replay.play()).containsOnly(200);
            assertThat(link.heard()).containsExactly(overs.split(";"));
        }
    }

    @Test
    void anAckThatReusesTheInvitesBranchAndHasNoMaxForwardsStopsTheAnswerBeingRepeated() {
        String home = "03.ad5.bee07.p25dr";
        try (Link link = new Link("real-vhf-uhf", "02.ad5.bee07.p25dr", home, home, 0x0333)) {
            link.replay.playInRealTime(Duration.ofSeconds(3));

            // Unacknowledged, it is repeated after 0.5 s and 1.5 s. On a busy machine the first can cross the ACK.
            assertThat(link.replay.repeatedAnswers()).isLessThan(2);
        }
    }

    @Test
    void everyLegOfTheMultivendorCallComesThrough() {
        String home = "01.002.abcde.p25dr";
        List<String> overs = new ArrayList<>();
        for (String serving : List.of("04", "02", "06", "09")) {
            try (Link link = new Link("real-multivendor", home, serving + ".002.abcde.p25dr", home, 1)) {
                if (serving.equals("06") || serving.equals("09")) {
                    link.call();
                }
                assertThat(link.replay.play()).allMatch(status -> status == 200);
                overs.addAll(link.heard());
                if (serving.equals("06")) {
                    // The home answered 404 until the caller had registered.
                    assertThat(link.replay.requests()).containsSubsequence("INVITE", "REGISTER", "INVITE");
                }
            }
        }

        assertThat(overs).hasSize(27);
        assertThat(overs.stream()
                        .mapToInt(over -> Integer.parseInt(over.substring(7)))
                        .sum())
                .isEqualTo(5444);
        assertThat(overs)
                .map(over -> over.substring(0, 6))
                .containsOnly("001389", "001771", "0007d1", "000bb9", "0003ed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"06", "09"})
    void asHomeItAcceptsWhatTheOtherMakersSystemsSent(String serving) {
        String home = "01.002.abcde.p25dr";
        try (Link link = new Link("real-multivendor", serving + ".002.abcde.p25dr", home, home, 1)) {
            assertThat(link.replay.play()).hasSize(3).containsOnly(200);
        }
    }

    @Test
    void asHomeItTalksToTheSystemWhoseAnswerHasAnEmptyTimestamp() {
        String home = "01.002.abcde.p25dr";
        try (Link link = new Link("real-multivendor", "02.002.abcde.p25dr", home, home, 1)) {
            CompletableFuture<Void> over = link.driver.talk(link.group, null, false, new short[800]);

            assertThat(link.replay.play()).containsExactly(200);
            assertThat(over).succeedsWithin(LIMIT);
        }
    }

    @Test
    void nistsHomeRegistersAcceptsAndGrantsTheGateway() {
        try (Link link = new Link("nist-home-minimal", NIST_HOME, "f3.001.00001.p25dr", NIST_HOME, 1)) {
            CompletableFuture<Void> over = link.driver.talk(link.group, new RadioId(0x33), false, new short[800]);
            link.replay.play();

            assertThat(over).succeedsWithin(LIMIT);
            assertThat(link.replay.requests()).containsExactlyInAnyOrder("REGISTER", "INVITE");
        }
    }
}
