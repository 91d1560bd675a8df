package org.crosspatch.gateway.demo;

import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;

/** The second scene: a call that the gateway runs is merged into the server's and split again, within one sentence. */
final class Merge {
    private final Stage stage;
    private final Narrator narrator;
    private final HostedGroup server;
    private final Client member;

    Merge(Stage stage, Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
        this.server = stage.incident();
        this.member = stage.ben();
    }

    void play(Wav speech) {
        narrator.heading("A merge and a split under a live talker");
        long called = System.nanoTime();
        int status = member.call(Stage.EMS).status();
        Narrator.require(member.isInCall(), "The gateway answered the member with " + status + ".");
        narrator.step("The MCPTT user " + Stage.BEN + " calls " + Stage.EMS
                + ". The gateway runs this call itself, and answers after " + Narrator.since(called) + ".");

        FrameAccount account = new FrameAccount(stage.gateway().monitor());
        int heardBefore = member.framesHeard();
        Stage.RadioTalk talk = stage.radioTalks(Stage.EMS_TALKGROUP, speech);
        narrator.step(
                "Radio " + Stage.ENGINE_7 + " keys up on talkgroup " + Stage.EMS_TALKGROUP + " and starts a sentence.");
        member.awaitFramesHeard(heardBefore + talk.frames() / 4);
        merge();
        member.awaitFramesHeard(heardBefore + talk.frames() * 2 / 3);
        split();

        talk.awaitEnd();
        HeardOver over = member.awaitOver();
        Narrator.require(
                Stage.ENGINE_7_ID.equals(over.talker()), "The member was told that " + over.talker() + " talks.");
        narrator.step("The radio lets go. The user heard the sentence as one over: "
                + account.settle(talk.frames(), over.frames().size()) + ".");
        member.hangUp();
        stage.awaitNoCall();
        narrator.step("The user hangs up.");
    }

    private void merge() {
        int heardBefore = server.framesHeard();
        long invited = System.nanoTime();
        narrator.step("In mid-sentence, a dispatcher merges the group into " + Stage.INCIDENT + ".");
        int status = server.invite(Stage.EMS).status();
        Narrator.require(server.isInCall(), "The gateway answered the server with " + status + ".");
        server.awaitFramesHeard(heardBefore + 1);
        narrator.step(
                "The gateway hands the floor to the server and says who is talking. The server hears the radio after "
                        + Narrator.since(invited) + ".");
    }

    private void split() {
        server.hangUp();
        narrator.step(
                "The dispatcher splits the groups again. The gateway takes the floor back, and the radio talks on.");
        HeardOver part = server.awaitOver();
        Narrator.require(
                Stage.ENGINE_7_ID.equals(part.talker()), "The server was told that " + part.talker() + " talks.");
        narrator.step("While they were merged, the server's users heard "
                + part.frames().size() + " frames of " + part.talker() + ".");
    }
}
