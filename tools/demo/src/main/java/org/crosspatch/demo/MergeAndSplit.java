package org.crosspatch.demo;

import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;

/** The second scenario: a call that the gateway runs is merged into the server's and split again, within one sentence. */
final class MergeAndSplit {
    private final DemoSite site;
    private final StepPrinter printer;
    private final HostedGroup server;
    private final Client member;

    MergeAndSplit(DemoSite site, StepPrinter printer) {
        this.site = site;
        this.printer = printer;
        this.server = site.incident();
        this.member = site.ben();
    }

    void play(Wav speech) {
        printer.heading("A merge and a split under a live talker");
        long called = System.nanoTime();
        int status = member.call(DemoSite.EMS).status();
        StepPrinter.require(member.isInCall(), "The gateway answered the member with " + status + ".");
        printer.step("The MCPTT user " + DemoSite.BEN + " calls " + DemoSite.EMS
                + ". The gateway runs this call itself, and answers after " + StepPrinter.since(called) + ".");

        FrameLossCheck loss = new FrameLossCheck(site.gateway().monitor());
        int heardBefore = member.framesHeard();
        DemoSite.RadioTalk talk = site.radioTalks(DemoSite.EMS_TALKGROUP, speech);
        printer.step("Radio " + DemoSite.ENGINE_7 + " keys up on talkgroup " + DemoSite.EMS_TALKGROUP
                + " and starts a sentence.");
        member.awaitFramesHeard(heardBefore + talk.frames() / 4);
        merge();
        member.awaitFramesHeard(heardBefore + talk.frames() * 2 / 3);
        split();

        talk.awaitEnd();
        HeardOver over = member.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(over.talker()), "The member was told that " + over.talker() + " talks.");
        printer.step("The radio unkeys. The user heard the sentence as one over: "
                + loss.verify(talk.frames(), over.frames().size()) + ".");
        member.hangUp();
        site.awaitNoCall();
        printer.step("The user hangs up.");
    }

    private void merge() {
        int heardBefore = server.framesHeard();
        long invited = System.nanoTime();
        printer.step("In mid-sentence, a dispatcher merges the group into " + DemoSite.INCIDENT + ".");
        int status = server.invite(DemoSite.EMS).status();
        StepPrinter.require(server.isInCall(), "The gateway answered the server with " + status + ".");
        server.awaitFramesHeard(heardBefore + 1);
        printer.step(
                "The gateway hands the floor to the server and says who is talking. The server hears the radio after "
                        + StepPrinter.since(invited) + ".");
    }

    private void split() {
        server.hangUp();
        printer.step(
                "The dispatcher splits the groups again. The gateway takes the floor back, and the radio talks on.");
        HeardOver part = server.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(part.talker()), "The server was told that " + part.talker() + " talks.");
        printer.step("While they were merged, the server's users heard "
                + part.frames().size() + " frames of " + part.talker() + ".");
    }
}
