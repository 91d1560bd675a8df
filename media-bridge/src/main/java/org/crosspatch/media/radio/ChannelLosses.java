package org.crosspatch.media.radio;

import java.time.Duration;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.talk.SpeechOutlet;

/** The ways in which speech is lost on one channel, in words. */
record ChannelLosses(String channel) {
    static final String TIME_OUT_REMEDY =
            "Look for a stuck microphone in the group. If such long overs are wanted, raise the channel's timeout.";
    private static final String CHECK_EQUIPMENT = "Check the radio equipment at the far end of the channel.";
    private static final String OWN_TRANSMITTER = "Groups that talk at the same time need a channel each.";

    Loss linkIsDown() {
        return new Loss(
                Loss.Cause.LINK_DOWN, "The link of channel " + channel + " is down.", "Its alarm says what to check.");
    }

    Loss linkWentDown(String problem, String remedy) {
        return new Loss(Loss.Cause.LINK_DOWN, "The link of channel " + channel + " went down. " + problem, remedy);
    }

    Loss interrupted() {
        return new Loss(
                Loss.Cause.PACKET_LOSS,
                "The radio's speech stopped arriving on channel " + channel
                        + " before the radio was known to have let go.",
                "Check the network or cable between the gateway and the radio equipment.");
    }

    Loss closed() {
        return new Loss(Loss.Cause.STOPPED, "Channel " + channel + " was closed.", "");
    }

    Loss restarted() {
        return new Loss(
                Loss.Cause.TRANSMITTER_FAILED,
                "The driver of channel " + channel
                        + " did not confirm that the transmitter is off, so the channel was restarted.",
                "Check that the transmitter is off the air, and send the log to the driver's maker.");
    }

    Loss unkeyed() {
        return new Loss(Loss.Cause.STOPPED, "A technician unkeyed the transmitter of channel " + channel + ".", "");
    }

    Loss unusedTalkgroup(TalkgroupId talkgroup) {
        return new Loss(
                Loss.Cause.NOT_CARRIED,
                "No group uses talkgroup " + talkgroup + " on channel " + channel + ".",
                "If it should be carried, add it to a group.");
    }

    Loss tooManyKeyUps() {
        return new Loss(
                Loss.Cause.NOT_CARRIED,
                "Channel " + channel + " has more key-ups than the gateway takes.",
                "Look for equipment that keys up again and again.");
    }

    Loss queueFull() {
        return new Loss(
                Loss.Cause.TRANSMITTER_BUSY,
                SpeechOutlet.MAX_WAITING + " overs were already waiting for the transmitter of channel " + channel
                        + ".",
                OWN_TRANSMITTER);
    }

    Loss busyWith(TalkgroupId other) {
        return new Loss(
                Loss.Cause.TRANSMITTER_BUSY,
                "The transmitter of channel " + channel + " was busy with talkgroup " + other
                        + " for longer than the speech could wait.",
                OWN_TRANSMITTER + " A longer hold time lets speech wait longer.");
    }

    Loss busyWithEarlierOver() {
        return new Loss(
                Loss.Cause.TRANSMITTER_BUSY,
                "Channel " + channel + " was still sending an earlier over when the hold time ran out.",
                "Raise the hold time.");
    }

    Loss preEmptedBy(TalkgroupId other) {
        return new Loss(
                Loss.Cause.TRANSMITTER_BUSY,
                "An emergency on talkgroup " + other + " took the transmitter of channel " + channel + ".",
                OWN_TRANSMITTER);
    }

    Loss timedOut(Duration timeout) {
        return new Loss(
                Loss.Cause.TRANSMITTER_FAILED,
                "The transmit time-out of channel " + channel + " ran out after " + timeout.toSeconds() + " s.",
                TIME_OUT_REMEDY);
    }

    Loss driverFailed() {
        return new Loss(
                Loss.Cause.TRANSMITTER_FAILED,
                "The driver of channel " + channel + " failed.",
                "Send the log to the driver's maker.");
    }

    Loss unsent() {
        return new Loss(
                Loss.Cause.TRANSMITTER_FAILED,
                "This machine could not send the packets of channel " + channel + ".",
                "Check its network, routes and firewall.");
    }

    /** @param reason a clause with its full stop, as drivers give it */
    Loss failed(String reason) {
        return new Loss(
                Loss.Cause.TRANSMITTER_FAILED,
                "The transmission on channel " + channel + " failed: " + reason,
                CHECK_EQUIPMENT);
    }
}
