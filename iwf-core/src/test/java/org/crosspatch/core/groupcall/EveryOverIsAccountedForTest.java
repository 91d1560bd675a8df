package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EveryOverIsAccountedForTest {
    private static final String RIDGE = "talkgroup 291 on ridge";
    private static final Loss FOREIGN =
            new Loss(Loss.Cause.WRONG_SOURCE, "150 packets came from 127.0.0.2.", "Correct the SDP.");

    private final Bench bench = new Bench();

    private FakeBurst say(Peer talker, int millis) {
        FakeBurst burst = talker.request(0).talk(millis);
        bench.pass(millis);
        talker.send(RELEASE);
        bench.pass(500);
        return burst;
    }

    private Peer callWithTwoUsers() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN))
                .calls(ANA, FIRE)
                .ack();
        bench.invited(BEN).accept();
        return ana;
    }

    @Test
    void anOverThatEverybodyHeardIsNoLoss() {
        assertThat(bench.results(say(callWithTwoUsers(), 1000)))
                .containsExactlyInAnyOrder(RIDGE + " DELIVERED", BEN + " DELIVERED");
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST)).isEmpty();
    }

    @Test
    void aLinkThatIsDownMissesIt() {
        Peer ana = callWithTwoUsers();
        bench.link("ridge", false);

        assertThat(bench.results(say(ana, 1000)))
                .containsExactlyInAnyOrder(RIDGE + " MISSED LINK_DOWN", BEN + " DELIVERED");
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains(RIDGE, "was down");
    }

    @Test
    void theOnlyLinkIsCutInMidOver() {
        FakeBurst burst = bench.start(group(FIRE).on("ridge").members(ANA))
                .calls(ANA, FIRE)
                .ack()
                .request(0)
                .talk(2000);
        bench.pass(1000);
        bench.link("ridge", false);
        bench.pass(7000);

        assertThat(bench.results(burst)).containsExactly(RIDGE + " CUT_SHORT LINK_DOWN");
    }

    @Test
    void aUserWhoIsSwitchedOffIsRecordedButIsNoFault() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN))
                .calls(ANA, FIRE)
                .ack();
        bench.invited(BEN).refuse(480);

        assertThat(bench.results(say(ana, 1000)))
                .containsExactlyInAnyOrder(RIDGE + " DELIVERED", BEN + " MISSED USER_UNAVAILABLE");
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST)).isEmpty();
    }

    @Test
    void unlessNobodyAtAllHeardTheRadio() {
        bench.start(group(FIRE).on("ridge").members(ANA)).keyUp("ridge", 1000);
        bench.invited(ANA).refuse(480);
        bench.pass(6000);

        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains("reached nobody", "switched off");
    }

    @Test
    void aGrantWhosePacketsAreAllThrownAwayIsAnOverThatWasMissed() {
        Peer ana = callWithTwoUsers().request(0);
        ana.ports.receiveLoss = FOREIGN;
        ana.send(RELEASE);

        assertThat(bench.accounts.values()).singleElement().satisfies(account -> {
            assertThat(account.faults()).containsExactly(FOREIGN);
            assertThat(account.entries()).hasSize(2).allMatch(entry -> entry.result() == OverAccount.Result.MISSED);
        });
    }

    @Test
    void aGrantWithNoPacketsIsOneTooButATapOfTheButtonIsNot() {
        Peer ana = callWithTwoUsers().request(0).send(RELEASE);
        assertThat(bench.accounts).isEmpty();

        ana.request(0);
        bench.pass(5000);

        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains("no speech arrived from system county", "firewall");
    }

    @Test
    void aSourceThatChangesInMidOverCutsItShort() {
        Peer ana = callWithTwoUsers();
        FakeBurst burst = ana.request(0).talk(1000);
        ana.ports.receiveLoss = FOREIGN;
        bench.pass(6000);

        assertThat(bench.results(burst))
                .containsExactlyInAnyOrder(RIDGE + " CUT_SHORT WRONG_SOURCE", BEN + " CUT_SHORT WRONG_SOURCE");
    }

    @Test
    void speechThatStopsWithNoReleaseIsCutShort() {
        FakeBurst burst = callWithTwoUsers().request(0).talk(1000);
        bench.pass(6000);

        assertThat(bench.results(burst))
                .containsExactlyInAnyOrder(RIDGE + " CUT_SHORT PACKET_LOSS", BEN + " CUT_SHORT PACKET_LOSS");
    }

    @Test
    void oversThatKeepFailingAreAnAlarmUntilOneGetsThrough() {
        bench.sip.onInvite = peer -> peer.refuse(503);
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN, CAT))
                .calls(ANA, FIRE)
                .ack();
        for (int over = 0; over < 3; over++) {
            assertThat(bench.alarms).isEmpty();
            say(ana, 400);
            bench.pass(5000);
        }
        assertThat(bench.alarms).containsOnlyKeys("speech of " + FIRE + " to system county");

        bench.sip.onInvite = Peer::accept;
        say(ana, 400);

        assertThat(bench.alarms).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "403, allow the gateway",
        "404, does not know that ID",
        "486, busy",
        "503, overloaded",
        "408, does not answer"
    })
    void aFailedCallGivesThePeersOwnStatusAndAFittingRemedy(int status, String words) {
        bench.sip.onInvite = peer ->
                peer.refuse(status, status == 408 ? new Part[] {new Part.NoAnswer("nothing came")} : new Part[0]);
        bench.start(group(ROADS).on("ridge")).keyUp("ridge", 500);
        bench.pass(7000);

        assertThat(bench.events)
                .filteredOn(event -> event.refusal() != null)
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.refusal().status()).isEqualTo(status);
                    assertThat(event.refusal().explanation()).contains("System county", words);
                });
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains(words);
    }
}
