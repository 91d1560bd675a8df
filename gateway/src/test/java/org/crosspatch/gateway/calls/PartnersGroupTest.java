package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The participating role: radios in a group that the MCPTT system owns. */
class PartnersGroupTest extends CallTest {
    private final HostedGroup roads = site.mcptt().group("sip:roads@mc.example");

    @BeforeEach
    void affiliate() {
        site.start(IDENTITIES + """
                groups: [{id: 'sip:roads@mc.example', talkgroups: [{channel: ridge, id: 291}], radios: [43981]}]
                """);
        Wait.until("the radio is affiliated", () -> roads.affiliated().contains(ENGINE_7_ID));
    }

    @ParameterizedTest(name = "emergency {0}")
    @ValueSource(booleans = {false, true})
    void aRadioCallsTheServer(boolean emergency) {
        RadioTalk talk = radioTalks(ENGINE_7, emergency, Sounds.unbroken(0.8));

        HeardOver over = roads.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertThat(over.emergency()).isEqualTo(emergency);
        assertWhole(over.frames(), talk.frames());
        assertThat(roads.requests().get(0).info().isTrue(InfoField.EMERGENCY)).isEqualTo(emergency);
    }

    @Test
    void aCancelThatTheServerRefusesIsNotCalledDone() {
        radioTalks(ENGINE_7, true, Sounds.unbroken(0.8));
        roads.awaitOver();
        roads.refuseReinvites();
        LiveState live = site.gateway().backend().live();

        assertThatThrownBy(() -> live.cancelEmergency("sip:roads@mc.example", "kim"))
                .hasMessageStartingWith("The emergency still stands");
        assertThat(live.snapshot().groups().get(0).emergencies())
                .singleElement()
                .matches(Emergency::stands);
    }

    @Test
    void theServerCallsTheRadiosAndOneThatWasNotListedAnswers() {
        assertThat(roads.invite(ENGINE_7_ID.uri()).status()).isEqualTo(200);

        SentOver talk = roads.talk(ANA, true, Sounds.unbroken(0.8));
        TransmittedOver over = station.awaitOver(Wait.LIMIT);
        RadioTalk answer = radioTalks(new RadioId(77), false, Sounds.unbroken(0.6));

        assertThat(over.talker()).isEqualTo(ANA_ON_RADIO);
        assertThat(over.emergency()).isTrue();
        assertWhole(Sounds.unpadded(over), talk.frames());
        HeardOver heard = roads.awaitOver();
        assertThat(heard.talker()).isEqualTo(new McpttId("sip:radio-77@lmr.example"));
        assertWhole(heard.frames(), answer.frames());
    }

    @Test
    void afterTheServerRestartsTheRadioIsAffiliatedAgainAndLosesNoWord() throws IOException {
        site.mcptt().restart();
        assertThat(roads.affiliated()).isEmpty();

        RadioTalk talk = radioTalks(Sounds.unbroken(0.8));

        assertWhole(roads.awaitOver().frames(), talk.frames());
        assertThat(roads.affiliated()).containsExactly(ENGINE_7_ID);
    }

    @Test
    void norDoesItIfTheServerRestartsDuringACall() throws IOException {
        roads.invite(ENGINE_7_ID.uri());
        roads.talk(ANA, false, Sounds.unbroken(0.3));
        nextOnRadio();
        site.mcptt().restart();

        RadioTalk talk = radioTalks(Sounds.unbroken(0.8));

        assertWhole(roads.awaitOver().frames(), talk.frames());
        assertThat(roads.affiliated()).containsExactly(ENGINE_7_ID);
    }
}
