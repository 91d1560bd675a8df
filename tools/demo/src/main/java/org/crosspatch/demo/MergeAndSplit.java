package org.crosspatch.demo;

import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;

/** The second scene: a call that the gateway runs is merged into the server's and split again, within one sentence. */
final class MergeAndSplit {
    private final DemoSite stage;
    private final StepPrinter narrator;
    private final HostedGroup server;
    private final Client member;

    MergeAndSplit(DemoSite stage, StepPrinter narrator) {
        this.stage = stage;
        this.narrator = narrator;
        this.server = stage.incident();
        this.member = stage.ben();
    }

    void play(Wav speech) {
        narrator.heading("A merge and a split under a live talker");
        long called = System.nanoTime();
        int status = member.call(DemoSite.EMS).status();
        StepPrinter.require(member.isInCall(), "The gateway answered the member with " + status + ".");
        narrator.step("The MCPTT user " + DemoSite.BEN + " calls " + DemoSite.EMS
                + ". The gateway runs this call itself, and answers after " + StepPrinter.since(called) + ".");

        FrameLossCheck account = new FrameLossCheck(stage.gateway().monitor());
        int heardBefore = member.framesHeard();
        DemoSite.RadioTalk talk = stage.radioTalks(DemoSite.EMS_TALKGROUP, speech);
        narrator.step("Radio " + DemoSite.ENGINE_7 + " keys up on talkgroup " + DemoSite.EMS_TALKGROUP
                + " and starts a sentence.");
        member.awaitFramesHeard(heardBefore + talk.frames() / 4);
        merge();
        member.awaitFramesHeard(heardBefore + talk.frames() * 2 / 3);
        split();

        talk.awaitEnd();
        HeardOver over = member.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(over.talker()), "The member was told that " + over.talker() + " talks.");
        narrator.step("The radio lets go. The user heard the sentence as one over: "
                + account.settle(talk.frames(), over.frames().size()) + ".");
        member.hangUp();
        stage.awaitNoCall();
        narrator.step("The user hangs up.");
    }

    private void merge() {
        int heardBefore = server.framesHeard();
        long invited = System.nanoTime();
        narrator.step("In mid-sentence, a dispatcher merges the group into " + DemoSite.INCIDENT + ".");
        int status = server.invite(DemoSite.EMS).status();
        StepPrinter.require(server.isInCall(), "The gateway answered the server with " + status + ".");
        server.awaitFramesHeard(heardBefore + 1);
        narrator.step(
                "The gateway hands the floor to the server and says who is talking. The server hears the radio after "
                        + StepPrinter.since(invited) + ".");
    }

    private void split() {
        server.hangUp();
        narrator.step(
                "The dispatcher splits the groups again. The gateway takes the floor back, and the radio talks on.");
        HeardOver part = server.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(part.talker()), "The server was told that " + part.talker() + " talks.");
        narrator.step("While they were merged, the server's users heard "
                + part.frames().size() + " frames of " + part.talker() + ".");
    }
}
