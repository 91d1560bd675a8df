package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.gateway.web.SiteApi;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.p25.IssiSystem;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.tetra.DonorRadio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whoever should be in a call, or know of an emergency, is brought in over real sockets once a fault has passed. */
class PassingFaultsCutNobodyOffTest extends CallTest {
    private static final String BOTH_CHANNELS = "talkgroups: [{channel: ridge, id: 291}, {channel: valley, id: 291}]";

    /** Above those of the other tests, which could otherwise take or free some. */
    private static final int FIRST_OF_FEW_PORTS = 18_000;

    private final Client ana = site.mcptt().client(ANA);

    @Test
    void aMemberWhoseSystemSaid503HearsALaterEmergency() {
        FarEnd valley = site.channel("valley", DfsiStation.start());
        site.start(IDENTITIES
                + "groups: [{id: '%s', %s, hang-time: 10m, %s}]".formatted(FIRE, BOTH_CHANNELS, members(ANA)));
        ana.refusesWith(503);
        radioTalks(Sounds.unbroken(0.6));
        valley.awaitOver(Wait.LIMIT);
        assertThat(site.api().awaitOvers("fire", 1).get(0).at("/loss/problem").asText())
                .contains("503");
        ana.answersAfter(Duration.ZERO);

        RadioTalk talk = radioTalks(ENGINE_7, true, Sounds.unbroken(1));

        HeardOver over = ana.awaitOver();
        assertThat(over.emergency()).isTrue();
        assertWhole(over.frames(), talk.frames());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id: 'sip:fire@lmr.example', regrouped-into: 'sip:incident@mc.example'",
                "id: 'sip:incident@mc.example', radios: [43981]"
            })
    void localListenersGoOnAndALateServerIsMergedUnderTheTalker(String group) {
        FarEnd valley = site.channel("valley", DfsiStation.start());
        HostedGroup server = site.mcptt().group(INCIDENT).answersLate();
        site.holdTime(Duration.ofSeconds(30)).start(IDENTITIES + "groups: [{%s, %s}]".formatted(group, BOTH_CHANNELS));

        RadioTalk talk = radioTalks(ENGINE_7, true, Sounds.unbroken(5));
        Wait.until(
                "the other channel is sent the over",
                () -> valley.isKeyed() || !valley.heard().isEmpty());
        server.answerNow();

        HeardOver over = server.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertThat(over.emergency()).isTrue();
        assertWhole(over.frames(), talk.frames());
        assertUntouched(Sounds.unpadded(valley.awaitOver(Wait.LIMIT)), talk.frames());
        assertThat(site.api().awaitOvers(group.contains("fire") ? "fire" : "incident", 1))
                .extracting(recorded -> recorded.get("speech").asText())
                .containsExactly("delivered");
    }

    @Test
    void aLinkThatMissedTheEndOfAnEmergencyIsBroughtUpToDate() {
        FarEnd trunk = site.channel("trunk", IssiSystem.startAsServing(7));
        site.start(
                "groups: [{id: '%s', talkgroups: [{channel: ridge, id: 291}, {channel: trunk, id: 7}], hang-time: 10m, %s}]"
                        .formatted(FIRE, members(ANA)));
        SiteApi api = site.api();
        radioTalks(ENGINE_7, true, Sounds.unbroken(0.6));
        assertThat(trunk.awaitOver(Wait.LIMIT).emergency()).isTrue();
        trunk.dropLink();
        Wait.until("the link is down", () -> !site.gateway().isLinked("trunk"));
        api.send("DELETE", "groups/sip%3Afire%40lmr.example/emergency");

        trunk.restoreLink();
        Wait.until("the link is back", () -> site.gateway().isLinked("trunk"));
        trunk.awaitLink(Wait.LIMIT);
        ana.talk(Sounds.unbroken(0.6));

        assertThat(trunk.awaitOver(Wait.LIMIT).emergency()).isFalse();
    }

    @Test
    void aTransmitterThatADeadGatewayLeftKeyedIsUnkeyed() {
        station.leaveKeyed();

        startFireGroup();

        Wait.until("it is unkeyed", () -> !station.isKeyed());
    }

    @Test
    void aRadioBeyondMaxCallsIsHeardOnItsOtherChannel() {
        FarEnd valley = site.channel("valley", DfsiStation.start());
        site.maxCalls(1).start("""
                groups:
                  - {id: 'sip:fire@lmr.example', %s, %s}
                  - {id: 'sip:roads@lmr.example', talkgroups: [{channel: ridge, id: 292}], hang-time: 10m, %s}
                """.formatted(BOTH_CHANNELS, members(ANA), members(BEN)));
        assertThat(site.mcptt().client(BEN).call("sip:roads@lmr.example").status())
                .isEqualTo(200);

        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));

        assertUntouched(Sounds.unpadded(valley.awaitOver(Wait.LIMIT)), talk.frames());
        assertThat(ana.isInCall()).isFalse();
        assertThat(site.api().awaitOvers("fire", 1).get(0).get("speech").asText())
                .isEqualTo("lost");
    }

    @Test
    void anIdleCallGivesItsPortsToAnEmergency() {
        List<Client> users = IntStream.range(0, 6)
                .mapToObj(number -> site.mcptt().client("sip:user" + number + "@mc.example"))
                .toList();
        site.mediaPorts(FIRST_OF_FEW_PORTS, FIRST_OF_FEW_PORTS + 15)
                .start(IntStream.range(0, users.size())
                        .mapToObj(number ->
                                "{id: 'sip:group%d@lmr.example', talkgroups: [{channel: ridge, id: %d}], hang-time: 10m, %s}"
                                        .formatted(
                                                number,
                                                300 + number,
                                                members(users.get(number).id().uri())))
                        .collect(Collectors.joining(", ", "groups: [", "]")));
        int calls = 0;
        while (users.get(calls).call("sip:group" + calls + "@lmr.example").isSuccess()) {
            calls++;
        }

        assertThat(users.get(calls)
                        .callInEmergency("sip:group" + calls + "@lmr.example")
                        .status())
                .isEqualTo(200);
        users.get(calls).talk(Sounds.unbroken(0.6));

        assertThat(station.awaitOver(Wait.LIMIT).emergency()).isTrue();
        Wait.until("the longest idle call has ended", () -> !users.get(0).isInCall());
        assertThat(users.subList(1, calls)).isNotEmpty().allMatch(Client::isInCall);
    }

    @Test
    void aTetraRadiosPositionReachesTheMcpttAlert() {
        DonorRadio donor = site.channel("donor", DonorRadio.startOverTcp());
        site.start("groups: [{id: '%s', talkgroups: [{channel: donor, id: 3001}], %s}]".formatted(FIRE, members(ANA)));

        donor.say("+CTSDSR: 12,1001,0,1000,0,84", "0A0CB589C1CEF40AFFE16");
        donor.raiseAlarm(new TalkgroupId(3001), new RadioId(1001));

        Position sent = Wait.forValue(
                "an alert has a position",
                () -> site.mcptt().messages().stream()
                        .filter(message -> message.info().isTrue(InfoField.ALERT))
                        .flatMap(message -> message.find(Part.Location.class).stream())
                        .map(Part.Location::position)
                        .findFirst());
        assertThat(sent.latitude()).isBetween(40.689, 40.690);
        assertThat(site.api()
                        .get("emergencies")
                        .at("/emergencies/0/position/latitude")
                        .asDouble())
                .isBetween(40.689, 40.690);
    }
}
