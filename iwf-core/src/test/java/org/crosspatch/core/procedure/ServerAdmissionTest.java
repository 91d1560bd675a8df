package org.crosspatch.core.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.FOCUS;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.STRANGER;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.without;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

/** The checks on an INVITE with isfocus. */
class ServerAdmissionTest {
    private final Bench bench = new Bench();

    private Peer spoiled(Predicate<Part> missing) {
        return bench.invite(null, about(FIRE, DAN), Content.of(FOCUS), without(missing));
    }

    @Test
    void aGroupOfRadiosAnswers183Then200() {
        Peer server = bench.start(group(FIRE).on("ridge")).serverCalls(FIRE);

        assertThat(server.statuses()).containsExactly(183, 200);
        Content answer = server.answer().content();
        assertThat(answer.info().get(InfoField.CALLED_PARTY)).contains(FIRE.uri());
        assertThat(answer.info().get(InfoField.FLOOR_STATE)).contains("floor-idle");
        assertThat(answer.find(Part.OwnContact.class).orElseThrow().focus()).isFalse();
        assertThat(answer.find(MediaDescription.class).orElseThrow().speech().formats())
                .containsExactly(SpeechFormat.amrWb(97));
    }

    @Test
    void checksComeInTheStandardsOrder() {
        bench.maxCalls = 1;
        Peer other = bench.start(group(FIRE).on("ridge"), group(EMS).on("depot"))
                .serverCalls(EMS)
                .ack();
        bench.source = STRANGER;

        Peer first = spoiled(part -> part instanceof MediaDescription || part instanceof Part.Flag);
        assertThat(first.outcome()).isEqualTo("500");
        assertThat(first.answer().content().find(Part.RetryAfter.class)).isPresent();
        other.hangUp();
        assertThat(spoiled(part -> part instanceof MediaDescription || part instanceof Part.Flag)
                        .outcome())
                .isEqualTo("488");
        assertThat(spoiled(Part.Flag.ACCEPTS_MCPTT_TAG::equals).outcome()).isEqualTo("403");
        assertThat(spoiled(Part.Flag.ACCEPTS_MCPTT_SERVICE::equals).outcome()).isEqualTo("403");
        assertThat(spoiled(part -> false).outcome()).isEqualTo("403/128");
        assertThat(bench.sentences(GroupEvent.Kind.REFUSED)).last().asString().contains("127.0.0.9", "accept-from");
    }

    @Test
    void anEmergencyPassesTheCallLimit() {
        bench.maxCalls = 1;
        bench.start(group(FIRE).on("ridge"), group(EMS).on("depot")).serverCalls(EMS);

        assertThat(bench.serverCalls(FIRE, new Part.ResourcePriority("mcpttp.15"))
                        .outcome())
                .isEqualTo("200");
    }

    @Test
    void noMutualAidIsRefusedWith128() {
        bench.mutualAid = PartnerSystem.MutualAid.NONE;

        assertThat(bench.start(group(FIRE).on("ridge")).serverCalls(FIRE).outcome())
                .isEqualTo("403/128");
    }

    @Test
    void anUnknownGroupIs404AndAnUnlinkedOne480() {
        bench.start(group(FIRE).on("ridge")).link("ridge", false);

        assertThat(bench.serverCalls(EMS).outcome()).isEqualTo("404/113");
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("480");
        assertThat(bench.media.openLegs()).isZero();
    }

    @Test
    void withoutPortsTheAnswerIs500() {
        bench.start(group(FIRE).on("ridge")).media.outOfPorts = true;

        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("500");
        bench.media.outOfPorts = false;
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("200");
    }

    @Test
    void aTrustedSystemGetsTheAffiliatedMembersAndInvitesThemItself() {
        bench.mutualAid = PartnerSystem.MutualAid.TRUSTED;
        Peer server = bench.start(group(FIRE)
                        .on("ridge")
                        .radios(ENGINE_NUMBER)
                        .members(ANA)
                        .member(BEN, "unaffiliated"))
                .serverCalls(FIRE);

        assertThat(server.outcome()).isEqualTo("403");
        assertThat(server.answer()
                        .content()
                        .find(Part.RefusedUris.class)
                        .orElseThrow()
                        .members())
                .containsExactly(ANA, ENGINE);
        Peer direct = bench.serverCalls(FIRE, McpttInfo.EMPTY.with(InfoField.REQUEST_URI, ENGINE))
                .ack();
        assertThat(direct.outcome()).isEqualTo("200");
        assertThat(bench.invitations(ANA))
                .as("the trusted system invites the members")
                .isEmpty();
        bench.keyUp("ridge", 200);
        assertThat(direct.last(REQUEST).get(FloorField.TRACK_INFO)).isEmpty();
    }

    @Test
    void aTrustedSystemGets128IfNobodyIsAffiliated() {
        bench.mutualAid = PartnerSystem.MutualAid.TRUSTED;

        assertThat(bench.start(group(FIRE).member(BEN, "unaffiliated"))
                        .serverCalls(FIRE)
                        .outcome())
                .isEqualTo("403/128");
    }

    @Test
    void theFetchedDocumentDecidesWhoIsInvited() {
        bench.start(group(FIRE).with(group -> group.fetched = true));
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("503/114");

        bench.core.onDocument(FIRE, group(FIRE).members(BEN).build().document());
        bench.serverCalls(FIRE);
        assertThat(bench.invitations(BEN)).hasSize(1);
    }

    @Test
    void aRadioCodecAloneIsAcceptedOnlyWhereTheSystemIsSetUpForIt() {
        SpeechFormat imbe = new SpeechFormat(100, Codec.IMBE, "X-IMBE", false, List.of());
        Bench plain = new Bench().start(group(FIRE).on("ridge"));
        assertThat(plain.serverCalls(FIRE, plain.newPeer().media(imbe, false)).outcome())
                .isEqualTo("488");

        bench.lmrCodecs = Map.of(Codec.IMBE, "X-IMBE");
        bench.start(group(FIRE).on("ridge").members(ANA));
        assertThat(bench.serverCalls(FIRE, bench.newPeer().media(imbe, false)).outcome())
                .isEqualTo("200");
        assertThat(bench.media.legs.get(0).agreement.send()).isEqualTo(imbe);
        assertThat(bench.invited(ANA)
                        .invite
                        .find(MediaDescription.class)
                        .orElseThrow()
                        .speech()
                        .formats())
                .extracting(SpeechFormat::codec)
                .containsExactly(Codec.AMR_WB, Codec.IMBE);
    }

    @Test
    void joiningACallInProgressHasItsOwnChecksAndNoCallLimit() {
        bench.maxCalls = 1;
        bench.start(group(FIRE).on("ridge").members(ANA)).calls(ANA, FIRE);

        assertThat(spoiled(MediaDescription.class::isInstance).outcome()).isEqualTo("488");
        assertThat(spoiled(Part.Flag.class::isInstance).outcome()).isEqualTo("403");
        bench.source = STRANGER;
        assertThat(spoiled(part -> false).outcome()).isEqualTo("403/128");
        bench.source = Bench.TRUSTED;
        assertThat(bench.serverCalls(FIRE).statuses()).containsExactly(200);
    }

    @Test
    void aSecondTemporaryGroupIsRefusedButTheSameOneMayCallAgain() {
        Peer first = bench.start(group(FIRE).on("ridge")).serverCalls(FIRE).ack();

        assertThat(bench.serverCalls(FIRE, McpttInfo.EMPTY.with(InfoField.CALLING_GROUP, ROADS.uri()))
                        .outcome())
                .isEqualTo("403/128");
        assertThat(first.isUp()).isTrue();
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("200");
        assertThat(first.released).isTrue();
    }

    @Test
    void shutdownReleasesCallsAndUnkeys() {
        Peer server =
                bench.start(group(FIRE).on("ridge")).serverCalls(FIRE).ack().announce(ANA);
        server.talk(2000);
        bench.pass(200);
        assertThat(bench.transmitter("ridge").isKeyed()).isTrue();

        bench.core.shutdown();
        assertThat(bench.transmitter("ridge").isKeyed()).isFalse();
        assertThat(server.released).isTrue();
        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("503");
    }

    @Test
    void aTrustedSystemGetsNoMembersOfADisabledGroup() {
        bench.mutualAid = PartnerSystem.MutualAid.TRUSTED;
        Peer server = bench.start(group(FIRE).members(ANA).with(group -> group.disabled = true))
                .serverCalls(FIRE);

        assertThat(server.answer()).isEqualTo(Response.of(403, Warning.GROUP_DISABLED));
    }

    @Test
    void aChallengeByTheGroupManagementServerIsNotPassedOn() {
        bench.start(group(FIRE).with(group -> group.fetched = true)).core.onNoDocument(FIRE, 401);

        assertThat(bench.serverCalls(FIRE).outcome()).isEqualTo("500/114");
    }
}
