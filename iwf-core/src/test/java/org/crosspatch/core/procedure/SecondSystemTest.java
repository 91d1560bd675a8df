package org.crosspatch.core.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.STRANGER;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;

import java.util.function.UnaryOperator;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;

/** A system that the gateway knows is believed about its own calls and users only. */
class SecondSystemTest {
    private final Bench bench = new Bench();

    private void speakAsCity() {
        bench.source = STRANGER;
        bench.asserted = new McpttId("sip:server@city.example");
    }

    @Test
    void itCannotTakeOverACallByNamingAnothersTemporaryGroup() {
        bench.cityAid = PartnerSystem.MutualAid.STANDARD;
        bench.start(group(FIRE).on("ridge"));
        Peer county = bench.serverCalls(FIRE).ack();
        speakAsCity();
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("403/128");
        assertThat(county.isUp()).isTrue();
    }

    @Test
    void norByInvitingARadio() {
        bench.cityAid = PartnerSystem.MutualAid.TRUSTED;
        bench.start(group(FIRE).on("ridge").radios(7));
        Peer county = bench.serverCalls(FIRE).ack();
        speakAsCity();
        assertThat(invitesRadio().outcome()).isEqualTo("403/128");
        assertThat(county.isUp()).isTrue();
    }

    @Test
    void aDisabledGroupCannotBeReachedThroughItsRadios() {
        bench.cityAid = PartnerSystem.MutualAid.TRUSTED;
        bench.start(group(FIRE).on("ridge").radios(7).with(group -> group.disabled = true));
        speakAsCity();
        assertThat(invitesRadio().outcome()).isEqualTo("403/115");
    }

    @Test
    void itCannotPoseAsATemporaryGroupOfTheGateway() {
        bench.start(group(FIRE).on("ridge").members(ANA), group(EMS).of(FIRE));
        Peer server = bench.serverCalls(FIRE, McpttInfo.EMPTY.with(InfoField.CALLING_GROUP, EMS.uri()));
        assertThat(server.outcome()).isEqualTo("403/128");
    }

    @Test
    void withoutMembersOrMutualAidItLearnsNothingOfAGroup() {
        bench.cityAid = PartnerSystem.MutualAid.NONE;
        bench.start(group(FIRE).on("ridge").members(ANA));
        bench.calls(ANA, FIRE);
        McpttInfo nameless = McpttInfo.EMPTY.with(InfoField.REQUEST_URI, FIRE.uri());
        assertThat(bench.subscribe(EventPackage.CONFERENCE, null, nameless).refusal)
                .isNull();
        speakAsCity();
        assertThat(bench.subscribe(EventPackage.CONFERENCE, null, nameless).refusal)
                .isEqualTo("403/138");
        assertThat(bench.request(Request.Method.OPTIONS, about(FIRE, ANA)).status())
                .isEqualTo(403);
    }

    private Peer invitesRadio() {
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.REQUEST_URI, radio(7))
                .with(InfoField.CALLING_GROUP, new McpttId("sip:tgi@city.example"));
        return bench.invite(
                null, info, Content.of(new Part.PeerContact("sip:server@127.0.0.9", true)), UnaryOperator.identity());
    }
}
