package org.crosspatch.demo;

import java.util.function.Function;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.TransmittedOver;

/** The first scenario: the server calls the radios' group, and each side says the clip to the other. */
final class TwoWayCall {
    /** What each side heard. */
    record Heard(Wav onMcptt, Wav onRadio) {}

    private final DemoSite site;
    private final StepPrinter printer;
    private final HostedGroup server;

    TwoWayCall(DemoSite site, StepPrinter printer) {
        this.site = site;
        this.printer = printer;
        this.server = site.incident();
    }

    void play(Wav speech) {
        play(speech, 1);
    }

    /** Each side has so many tries to say the clip without a stall of this machine. */
    Heard play(Wav speech, int tries) {
        printer.heading("A call in both directions");
        printer.step("The MCPTT server invites the radios of " + DemoSite.FIRE + " into its group " + DemoSite.INCIDENT
                + ".");
        long invited = System.nanoTime();
        int status = server.invite(DemoSite.FIRE).status();
        StepPrinter.require(server.isInCall(), "The gateway answered the server with " + status + ".");
        printer.step("The gateway accepts after " + StepPrinter.since(invited) + ".");
        Heard heard = new Heard(
                record(tries, loss -> radioToMcptt(speech, loss)), record(tries, loss -> mcpttToRadio(speech, loss)));
        server.hangUp();
        site.awaitNoCall();
        printer.step("The server ends the call.");
        return heard;
    }

    /** A recording whose pauses were shortened sounds right, but can no longer be scored against the clip. */
    private Wav record(int tries, Function<FrameLossCheck, Wav> over) {
        FrameLossCheck loss = new FrameLossCheck(site.gateway().monitor());
        Wav heard = over.apply(loss);
        if (loss.isUndisturbed() || tries == 1) {
            return heard;
        }
        printer.step("This machine was busy and held that over up, so it is said again for the recording.");
        return record(tries - 1, over);
    }

    private Wav radioToMcptt(Wav speech, FrameLossCheck loss) {
        int heardBefore = server.framesHeard();
        DemoSite.RadioTalk talk = site.radioTalks(DemoSite.FIRE_TALKGROUP, speech);
        printer.step("Radio " + DemoSite.ENGINE_7 + " keys up on talkgroup " + DemoSite.FIRE_TALKGROUP
                + " and talks for " + StepPrinter.seconds(speech.duration()) + ".");
        server.awaitFramesHeard(heardBefore + 1);
        printer.step("The gateway has asked for the floor and got it. Speech reaches the server "
                + StepPrinter.since(talk.keyedNanos()) + " after the key-up.");
        talk.awaitEnd();
        HeardOver over = server.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(over.talker()), "The server was told that " + over.talker() + " talks.");
        printer.step("The radio has unkeyed, and the gateway has released the floor.");
        printer.step("MCPTT users heard " + over.talker() + ": "
                + loss.verify(talk.frames(), over.frames().size()) + ".");
        return over.speech();
    }

    private Wav mcpttToRadio(Wav speech, FrameLossCheck loss) {
        SentOver talk = server.talk(DemoSite.ANA, false, speech);
        printer.step("The MCPTT user " + DemoSite.ANA + " takes the floor and says the same.");
        Wait.until("the gateway keys the transmitter", site.station()::isKeyed);
        printer.step(
                "The gateway keys the base station's transmitter " + StepPrinter.since(talk.startNanos()) + " later.");
        talk.await();
        long finished = System.nanoTime();
        TransmittedOver over = site.station().awaitOver(Wait.LIMIT);
        Wait.until("the gateway unkeys the transmitter", () -> !site.station().isKeyed());
        StepPrinter.require(
                DemoSite.ANA_ON_RADIO.equals(over.talker()), "The radios were told that " + over.talker() + " talks.");
        printer.step("The user has finished. The last word is played, and the transmitter is off "
                + StepPrinter.since(finished) + " later.");
        printer.step("The radios heard unit " + over.talker() + ": "
                + loss.verify(talk.frames().size(), over.frames().size()) + ".");
        return new Wav(over.codec().sampleRate(), over.samples());
    }
}
