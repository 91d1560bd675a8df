package org.crosspatch.tetra.pei;

import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.toolkit.audio.AudioLine;

/** The parts of one donor radio that an over uses. */
record PeiContext(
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

    /** Releases the PTT or withdraws a demand. A call that has no number yet can only be left. */
    void unkey(Runnable done) {
        call.instance().ifPresentOrElse(instance -> cease(instance, done), () -> hangUp(anyAnswer -> done.run()));
    }

    /** A refusal is usual from a radio that is only listening, and hanging up then would lose the other talker. */
    void cease(int instance, Runnable done) {
        commands.sendFirst(Command.cease(instance), refusal -> {
            if (refusal.isPresent() && call.mayBeKeyed()) {
                hangUp(anyAnswer -> done.run());
            } else {
                done.run();
            }
        });
    }
}
