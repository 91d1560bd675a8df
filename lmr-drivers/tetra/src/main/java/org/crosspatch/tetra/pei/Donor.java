package org.crosspatch.tetra.pei;

import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.audio.AudioLine;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;

/** The parts of one donor radio that an over uses. */
record Donor(
        Settings settings,
        ChannelHost host,
        TalkgroupId talkgroup,
        CommandQueue commands,
        GroupCall call,
        AudioLine audio,
        AlarmSender alarm) {
    void hangUp(CommandQueue.Answer answer) {
        call.onHangingUp();
        commands.sendFirst(Command.HANG_UP, answer);
    }

    /** Releases the PTT. If the radio will not, or the call has no number yet, leaving the call does it. */
    void unkey(Runnable done) {
        call.instance()
                .ifPresentOrElse(
                        instance -> commands.sendFirst(
                                Command.cease(instance),
                                refusal -> refusal.ifPresentOrElse(error -> hangUp(anyAnswer -> done.run()), done)),
                        () -> hangUp(anyAnswer -> done.run()));
    }
}
