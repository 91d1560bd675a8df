package org.crosspatch.gateway.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Realignment;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Six recordings through the whole gateway, between ACELP on Brew and AMR-WB, each in a group of its own. */
class SpeechStaysIntelligibleTest {
    private static final List<String> CLIPS = List.of("f1", "f2", "f3", "m1", "m2", "m3");
    private static final double PASS_MARK = 0.89;
    private static final int RADIO_RATE = 8000;

    @AutoClose
    private final Site site = new Site().ridingOutStalls();

    private final List<Client> users = new ArrayList<>();
    private final List<Wav> speech = new ArrayList<>();
    private FarEnd station;

    @TempDir
    Path folder;

    @BeforeEach
    void setUpCalls() throws Exception {
        station = BrewBaseStation.start(
                clips().mapToObj(SpeechStaysIntelligibleTest::talkgroup).toArray(TalkgroupId[]::new));
        site.channel("cell", station, station.channel().with("tx-delay", "0"));
        for (String clip : CLIPS) {
            speech.add(Wav.read(original(clip)));
            users.add(site.mcptt().client("sip:" + clip + "@mc.example"));
        }
        site.start(clips().mapToObj(clip -> """
                        - id: sip:%1$s@lmr.example
                          talkgroups: [{channel: cell, id: %2$s}]
                          members: [{id: 'sip:%1$s@mc.example', affiliated: true}]
                        """.formatted(CLIPS.get(clip), talkgroup(clip)))
                .collect(Collectors.joining("", "groups:\n", "")));
        clips().forEach(clip -> assertThat(users.get(clip)
                        .call("sip:" + CLIPS.get(clip) + "@lmr.example")
                        .status())
                .isEqualTo(200));
    }

    @Test
    void fromTetraToAmrWb() throws Exception {
        clips().forEach(clip -> station.talk(
                talkgroup(clip),
                new RadioId(1001 + clip),
                false,
                speech.get(clip).resampled(RADIO_RATE).samples()));

        assertThat(meanScore(
                        "TETRA to AMR-WB",
                        users.stream().map(user -> user.awaitOver().speech()).toList()))
                .isGreaterThanOrEqualTo(PASS_MARK);
    }

    @Test
    void fromAmrWbToTetra() throws Exception {
        clips().forEach(clip -> users.get(clip).talk(speech.get(clip)));
        List<Wav> heard = clips().mapToObj(clip -> station.awaitOver(Wait.LIMIT))
                .sorted(Comparator.comparing(
                        (TransmittedOver over) -> over.talkgroup().number()))
                .map(over -> new Wav(RADIO_RATE, over.samples()))
                .toList();

        assertThat(meanScore("AMR-WB to TETRA", heard)).isGreaterThanOrEqualTo(PASS_MARK);
    }

    private double meanScore(String direction, List<Wav> heard) throws Exception {
        DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
        for (int clip = 0; clip < CLIPS.size(); clip++) {
            Path file = folder.resolve(CLIPS.get(clip) + ".wav");
            Realignment.of(heard.get(clip), speech.get(clip)).write(file);
            scores.accept(Stoi.of(original(CLIPS.get(clip)), file).score());
        }
        System.out.printf(
                Locale.ROOT, "%s: mean STOI %.3f, lowest %.3f%n", direction, scores.getAverage(), scores.getMin());
        return scores.getAverage();
    }

    private static IntStream clips() {
        return IntStream.range(0, CLIPS.size());
    }

    private static TalkgroupId talkgroup(int clip) {
        return new TalkgroupId(2001 + clip);
    }

    private static Path original(String clip) {
        return Shared.data("speech/" + clip + ".wav");
    }
}
