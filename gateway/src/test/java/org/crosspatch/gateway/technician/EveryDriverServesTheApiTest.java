package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.ThrowingConsumer;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.web.SiteApi;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.analog.RoipAdapter;
import org.crosspatch.simulator.analog.SipConsole;
import org.crosspatch.simulator.analog.UsrpNode;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.p25.IssiSystem;
import org.crosspatch.simulator.p25.Quantar;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.crosspatch.simulator.tetra.BrewCore;
import org.crosspatch.simulator.tetra.DonorRadio;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One gateway has a channel of each driver, in a group of its own, and all are tried at once. */
class EveryDriverServesTheApiTest {
    private static final TalkgroupId NUMBERED = new TalkgroupId(7);
    private static final RadioId RADIO = new RadioId(4321);
    private static final double LOUD_DBFS = -35;

    /** Without a time-out, these links show as up whatever happens. */
    private static final Map<String, String> ANALOG_KEYS = Map.of("mdc", "both", "peer-timeout", "4s");

    @AutoClose
    private final Site site = new Site();

    private final List<Link> links = new ArrayList<>();
    private SiteApi api;

    private record Link(String name, FarEnd far, TalkgroupId talkgroup) {
        String path(String tool) {
            return "channels/" + name + "/" + tool;
        }

        String group() {
            return "{id: 'sip:%1$s@lmr.example', talkgroups: [{channel: %1$s%2$s}], members: [{id: 'sip:%1$s@mc.example', affiliated: true}]}"
                    .formatted(name, talkgroup.equals(TalkgroupId.NONE) ? "" : ", id: " + talkgroup.number());
        }

        boolean declares(Capability capability) {
            return drivers()
                    .filter(driver -> driver.name().equals(far.channel().driver()))
                    .flatMap(driver -> driver.capabilities(far.channel().settings()).stream())
                    .anyMatch(declared -> declared.contains(capability));
        }
    }

    @BeforeEach
    void start() {
        add("dfsi", DfsiStation.start(), NUMBERED);
        add("issi-home", IssiSystem.startAsHome(NUMBERED.number()), NUMBERED);
        add("issi-serving", IssiSystem.startAsServing(NUMBERED.number()), NUMBERED);
        add("v24", Quantar.startOnRouter(), NUMBERED);
        add("brew-core", BrewCore.start(NUMBERED), NUMBERED);
        add("brew-station", BrewBaseStation.start(NUMBERED), NUMBERED);
        add("pei", DonorRadio.startOverTcp(), NUMBERED);
        add("usrp", UsrpNode.start(ANALOG_KEYS), TalkgroupId.NONE);
        add("rtp", RoipAdapter.start(ANALOG_KEYS), TalkgroupId.NONE);
        add("console", SipConsole.answering(Map.of("mdc", "both"), NUMBERED), NUMBERED);
        assertThat(drivers().map(Driver::name).filter(name -> !name.equals("four-wire")))
                .as("every driver but the one that needs a sound card")
                .hasSameElementsAs(links.stream()
                        .map(link -> link.far().channel().driver())
                        .toList());
        site.start(links.stream().map(Link::group).collect(Collectors.joining(", ", "groups: [", "]")));
        api = site.api();
    }

    @Test
    void theBenchToolsTheLinkAlarmAndARadiosAlert() {
        onEachLink(link -> {
            useTheParrot(link);
            useTheTransmitTools(link);
            pullTheCable(link);
            if (link.declares(Capability.ALERT_FROM_RADIOS)) {
                raiseAndCancelAnAlert(link);
            }
        });
    }

    private void useTheTransmitTools(Link link) throws IOException {
        try (InputStream audio = api.listen(link.name())) {
            api.send("POST", link.path("tone?length=1s"));
            awaitSound(audio);
        }
        assertLoud(link.far().awaitOver(Wait.LIMIT));

        api.send("POST", link.path("phrase"));
        assertLoud(link.far().awaitOver(Wait.LIMIT));

        api.send("POST", link.path("tone?length=30s"));
        Wait.until("it is keyed", link.far()::isKeyed);
        api.send("POST", link.path("unkey"));
        Wait.until("it is unkeyed", () -> !link.far().isKeyed());
        assertThat(link.far().heard()).allMatch(over -> over.samples().length < 25 * 8000);

        api.send("PUT", link.path("out-of-service"));
        api.awaitAlarms("it is out of service", alarms -> alarms.contains("service of channel " + link.name()));
        api.send("DELETE", link.path("out-of-service"));
        awaitLinked(link, true);
        link.far().awaitLink(Wait.LIMIT);
    }

    private void useTheParrot(Link link) {
        api.send("PUT", link.path("parrot"));

        link.far()
                .talk(link.talkgroup(), RADIO, false, Sounds.unbroken(1).samples())
                .join();

        assertLoud(link.far().awaitOver(Wait.LIMIT));
        api.send("DELETE", link.path("parrot"));
        assertThat(site.mcptt().client("sip:" + link.name() + "@mc.example").requests())
                .isEmpty();
    }

    private void pullTheCable(Link link) {
        String subject = "channel " + link.name();
        link.far().dropLink();
        api.awaitAlarms("the link has an alarm", alarms -> alarms.contains(subject));
        awaitLinked(link, false);

        link.far().restoreLink();
        api.awaitAlarms("the alarm has cleared", alarms -> !alarms.contains(subject));
        awaitLinked(link, true);
        link.far().awaitLink(Wait.LIMIT);
    }

    private void raiseAndCancelAnAlert(Link link) {
        String search = "emergencies?kind=alert&q=sip:" + link.name() + "@";
        link.far().raiseAlarm(link.talkgroup(), RADIO);

        JsonNode alert = api.await(
                        "the member is told",
                        search,
                        found -> found.at("/emergencies/0/told")
                                .findValuesAsText("name")
                                .contains("sip:" + link.name() + "@mc.example"))
                .at("/emergencies/0");
        assertThat(alert.get("channel").asText()).isEqualTo(link.name());
        assertThat(alert.at("/raisedBy/radio").asInt()).isEqualTo(RADIO.number());

        api.send(
                "DELETE",
                "groups/sip%3A" + link.name() + "%40lmr.example/alerts/"
                        + URLEncoder.encode(alert.at("/raisedBy/id").asText(), StandardCharsets.UTF_8));
        api.await(
                "it has ended",
                search,
                found -> found.at("/emergencies/0/ending").has("at"));
    }

    private void add(String name, FarEnd far, TalkgroupId talkgroup) {
        links.add(new Link(name, site.channel(name, far), talkgroup));
        site.mcptt().client("sip:" + name + "@mc.example");
    }

    private void awaitLinked(Link link, boolean linked) {
        api.await(
                "linked is " + linked,
                "channels/" + link.name(),
                channel -> channel.get("linked").asBoolean() == linked);
    }

    private void onEachLink(ThrowingConsumer<Link> steps) {
        Map<Link, CompletableFuture<Void>> running = links.stream()
                .collect(Collectors.toMap(
                        link -> link,
                        link -> CompletableFuture.runAsync(
                                () -> steps.accept(link), task -> new Thread(task).start())));
        SoftAssertions.assertSoftly(softly -> running.forEach((link, done) ->
                softly.assertThatCode(done::join).as(link.name()).doesNotThrowAnyException()));
    }

    private static void assertLoud(TransmittedOver over) {
        assertThat(Level.dbfs(over.samples())).isGreaterThan(LOUD_DBFS);
    }

    private static void awaitSound(InputStream wav) throws IOException {
        wav.skipNBytes(44);
        short[] frame = new short[160];
        long deadline = System.nanoTime() + Wait.LIMIT.toNanos();
        do {
            assertThat(deadline - System.nanoTime())
                    .as("time left for the listener to hear the tone")
                    .isPositive();
            ByteBuffer.wrap(wav.readNBytes(2 * frame.length))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(frame);
        } while (Level.dbfs(frame) < LOUD_DBFS);
    }

    private static Stream<Driver> drivers() {
        return ServiceLoader.load(Driver.class).stream().map(ServiceLoader.Provider::get);
    }
}
