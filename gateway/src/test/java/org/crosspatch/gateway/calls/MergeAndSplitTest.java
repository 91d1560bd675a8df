package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server takes over a call in progress and lets it go again, all within one sentence. */
class MergeAndSplitTest extends CallTest {
    private static final int FRAMES_WHILE_MERGED = 40;

    private final FarEnd valley = site.channel("valley", DfsiStation.start());
    private final HostedGroup server = site.mcptt().group(INCIDENT);
    private final Client ana = site.mcptt().client(ANA);
    private final Client ben = site.mcptt().client(BEN);

    @BeforeEach
    void startLocalCall() {
        site.start(TWO_CHANNELS + members(ANA, BEN).indent(4) + IDENTITIES);
        ana.call(FIRE);
        ben.awaitFloorMessage(FloorMessage.Type.IDLE);
    }

    @ParameterizedTest(name = "echo {0}")
    @ValueSource(booleans = {false, true})
    void underARadio(boolean echo) {
        server.echoes(echo);
        RadioTalk talk = radioTalks(Sounds.unbroken(5));

        mergeAndSplitUnder(ENGINE_7_ID);

        assertUntouched(valley.awaitOver(Wait.LIMIT).frames(), talk.frames());
        HeardOver over = ben.awaitOver();
        assertWhole(over.frames(), talk.frames());
        assertThat(ben.framesHeard()).isEqualTo(over.frames().size());
        assertThat(station.heard()).isEmpty();
    }

    @ParameterizedTest(name = "echo {0}")
    @ValueSource(booleans = {false, true})
    void underAMember(boolean echo) {
        server.echoes(echo);
        SentOver talk = ana.talk(Sounds.unbroken(5));

        mergeAndSplitUnder(ana.id());

        HeardOver over = ben.awaitOver();
        assertUntouched(over.frames(), talk.frames());
        assertThat(ben.framesHeard()).isEqualTo(over.frames().size());
        assertWhole(nextOnRadio(), talk.frames());
        assertThat(talk.await()).isEqualTo(SentOver.Outcome.FINISHED);
        assertThat(ana.framesHeard()).isZero();
    }

    @ParameterizedTest(name = "echo {0}")
    @ValueSource(booleans = {false, true})
    void whileMergedEveryLocalTalkerIsHeardExactlyOnce(boolean echo) {
        Response answer = server.echoes(echo).invite(FIRE);
        assertThat(answer.content().info().get(InfoField.FLOOR_STATE)).contains("floor-idle");

        RadioTalk radio = radioTalks(Sounds.unbroken(0.8));
        assertWhole(server.awaitOver().frames(), radio.frames());
        HeardOver first = ben.awaitOver();
        SentOver member = ana.talk(Sounds.unbroken(0.8));
        assertUntouched(server.awaitOver().frames(), member.frames());
        HeardOver second = ben.awaitOver();
        // Any echo would be played before this over.
        SentOver remote = server.talk("sip:cal@mc.example", false, Sounds.unbroken(0.3));

        assertWhole(first.frames(), radio.frames());
        assertUntouched(second.frames(), member.frames());
        assertUntouched(ben.awaitOver().frames(), remote.frames());
        assertWhole(nextOnRadio(), member.frames());
        assertWhole(nextOnRadio(), remote.frames());
        assertThat(ben.framesHeard())
                .isEqualTo(first.frames().size()
                        + second.frames().size()
                        + remote.frames().size());
    }

    private void mergeAndSplitUnder(McpttId talker) {
        ben.awaitFramesHeard(10);
        Response answer = server.invite(FIRE);
        server.awaitFramesHeard(FRAMES_WHILE_MERGED);
        Wait.until(
                "the server has the talker's report",
                () -> server.requests().stream()
                        .anyMatch(info -> info.find(FloorReport.class).isPresent()));
        server.hangUp();

        assertThat(answer.content().info().get(InfoField.FLOOR_STATE)).contains("floor-taken");
        assertThat(server.requests().stream().flatMap(info -> info.all(FloorReport.class).stream()))
                .extracting(FloorReport::user)
                .containsExactly(talker);
        assertThat(server.awaitOver().talker()).isEqualTo(talker);
    }
}
