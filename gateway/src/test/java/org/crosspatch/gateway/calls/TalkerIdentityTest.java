package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TalkerIdentityTest extends CallTest {
    @ParameterizedTest(name = "emergency {0}")
    @ValueSource(booleans = {false, true})
    void theServerLearnsWhichRadioTalks(boolean emergency) {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);

        RadioTalk talk = radioTalks(ENGINE_7, emergency, Sounds.unbroken(1));

        HeardOver over = server.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertThat(over.emergency()).isEqualTo(emergency);
        assertWhole(over.frames(), talk.frames());
    }

    @ParameterizedTest(name = "emergency {0}")
    @ValueSource(booleans = {false, true})
    void theRadiosLearnWhichUserTalks(boolean emergency) {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);

        SentOver talk = server.talk(ANA, emergency, Sounds.unbroken(1));

        TransmittedOver over = station.awaitOver(Wait.LIMIT);
        assertThat(over.talkgroup()).isEqualTo(TALKGROUP);
        assertThat(over.talker()).isEqualTo(ANA_ON_RADIO);
        assertThat(over.emergency()).isEqualTo(emergency);
        assertWhole(Sounds.unpadded(over), talk.frames());
    }

    @Test
    void aRadioThatIsNotListedGoesByItsNumber() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);

        radioTalks(new RadioId(77), false, Sounds.unbroken(0.5));

        assertThat(server.awaitOver().talker()).isEqualTo(new McpttId("sip:radio-77@lmr.example"));
    }
}
