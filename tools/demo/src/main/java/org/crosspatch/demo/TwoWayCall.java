package org.crosspatch.demo;

import java.util.function.Function;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.TransmittedOver;

/** The first scene: the server calls the radios' group, and each side says the clip to the other. */
final class TwoWayCall {
    /** What each side heard. */
    record Heard(Wav onMcptt, Wav onRadio) {}

    private final DemoSite stage;
    private final StepPrinter narrator;
    private final HostedGroup server;

    TwoWayCall(DemoSite stage, StepPrinter narrator) {
        this.stage = stage;
        this.narrator = narrator;
        this.server = stage.incident();
    }

    void play(Wav speech) {
        play(speech, 1);
    }

    /** Each side has so many tries to say the clip without a stall of this machine. */
    Heard play(Wav speech, int tries) {
        narrator.heading("A call in both directions");
        narrator.step("The MCPTT server invites the radios of " + DemoSite.FIRE + " into its group " + DemoSite.INCIDENT
                + ".");
        long invited = System.nanoTime();
        int status = server.invite(DemoSite.FIRE).status();
        StepPrinter.require(server.isInCall(), "The gateway answered the server with " + status + ".");
        narrator.step("The gateway accepts after " + StepPrinter.since(invited) + ".");
        Heard heard = new Heard(
                record(tries, account -> radioToMcptt(speech, account)),
                record(tries, account -> mcpttToRadio(speech, account)));
        server.hangUp();
        stage.awaitNoCall();
        narrator.step("The server ends the call.");
        return heard;
    }

    /** A recording whose pauses were shortened sounds right, but can no longer be laid beside the clip and scored. */
    private Wav record(int tries, Function<FrameLossCheck, Wav> over) {
        FrameLossCheck account = new FrameLossCheck(stage.gateway().monitor());
        Wav heard = over.apply(account);
        if (account.isUndisturbed() || tries == 1) {
            return heard;
        }
        narrator.step("This machine was busy and held that over up, so it is said again for the recording.");
        return record(tries - 1, over);
    }

    private Wav radioToMcptt(Wav speech, FrameLossCheck account) {
        int heardBefore = server.framesHeard();
        DemoSite.RadioTalk talk = stage.radioTalks(DemoSite.FIRE_TALKGROUP, speech);
        narrator.step("Radio " + DemoSite.ENGINE_7 + " keys up on talkgroup " + DemoSite.FIRE_TALKGROUP
                + " and talks for " + StepPrinter.seconds(speech.duration()) + ".");
        server.awaitFramesHeard(heardBefore + 1);
        narrator.step("The gateway has asked for the floor and got it. Speech reaches the server "
                + StepPrinter.since(talk.keyedNanos()) + " after the key-up.");
        talk.awaitEnd();
        HeardOver over = server.awaitOver();
        StepPrinter.require(
                DemoSite.ENGINE_7_ID.equals(over.talker()), "The server was told that " + over.talker() + " talks.");
        narrator.step("The radio has let go, and the gateway has released the floor.");
        narrator.step("MCPTT users heard " + over.talker() + ": "
                + account.settle(talk.frames(), over.frames().size()) + ".");
        return over.speech();
    }

    private Wav mcpttToRadio(Wav speech, FrameLossCheck account) {
        SentOver talk = server.talk(DemoSite.ANA, false, speech);
        narrator.step("The MCPTT user " + DemoSite.ANA + " takes the floor and says the same.");
        Wait.until("the gateway keys the transmitter", stage.station()::isKeyed);
        narrator.step(
                "The gateway keys the base station's transmitter " + StepPrinter.since(talk.startNanos()) + " later.");
        talk.await();
        long finished = System.nanoTime();
        TransmittedOver over = stage.station().awaitOver(Wait.LIMIT);
        Wait.until("the gateway unkeys the transmitter", () -> !stage.station().isKeyed());
        StepPrinter.require(
                DemoSite.ANA_ON_RADIO.equals(over.talker()), "The radios were told that " + over.talker() + " talks.");
        narrator.step("The user has finished. The last word is played, and the transmitter is off "
                + StepPrinter.since(finished) + " later.");
        narrator.step("The radios heard unit " + over.talker() + ": "
                + account.settle(talk.frames().size(), over.frames().size()) + ".");
        return new Wav(over.codec().sampleRate(), over.samples());
    }
}
