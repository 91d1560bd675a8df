package org.crosspatch.tetra.pei;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.pei.at.CmeError;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.tetra.pei.at.RadioLine;

/** Sends the emergency status to the talkgroup, and again for as long as the radio says that it could not. */
final class AlarmSender {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    /** A minute's worth, which outlasts a restart of the radio. */
    private static final int MAX_ATTEMPTS = 30;

    private final ChannelHost host;
    private final CommandQueue commands;
    private final TalkgroupId talkgroup;
    private final BooleanSupplier linked;
    private final Timer retry;
    private int attempts;
    private boolean accepted;
    private String lastFailure = "";

    AlarmSender(ChannelHost host, CommandQueue commands, TalkgroupId talkgroup, BooleanSupplier linked) {
        this.host = host;
        this.commands = commands;
        this.talkgroup = talkgroup;
        this.linked = linked;
        this.retry = new Timer(host.loop());
    }

    /** Every alarm goes out under the donor's one ISSI, so one that is still on its way stands for this one too. */
    void raise() {
        attempts = 0;
        if (!retry.isRunning()) {
            attempt();
        }
    }

    void onSent(RadioLine.Sent sent) {
        if (accepted && !sent.succeeded()) {
            lastFailure = "the network did not take it.";
            retry.start(RETRY_AFTER, this::attempt);
        }
        accepted = false;
    }

    void stop() {
        retry.stop();
    }

    private void attempt() {
        if (attempts++ == MAX_ATTEMPTS) {
            host.counter("alarms_failed").increment();
            host.notice("An EMERGENCY alarm did not reach talkgroup " + talkgroup + ": " + lastFailure);
            return;
        }

        accepted = false;
        lastFailure = "the link to the radio is down.";
        retry.start(RETRY_AFTER, this::attempt);
        if (linked.getAsBoolean()) {
            commands.send(
                    Command.STATUS_SERVICE, refusal -> refusal.ifPresentOrElse(this::onRefused, this::sendStatus));
        }
    }

    private void sendStatus() {
        commands.sendFirst(
                Command.sendStatus(talkgroup, ShortData.Status.EMERGENCY),
                refusal -> refusal.ifPresentOrElse(this::onRefused, this::onAccepted));
    }

    private void onAccepted() {
        retry.stop();
        accepted = true;
        host.counter("alarms_sent").increment();
    }

    private void onRefused(CmeError error) {
        lastFailure = "the radio refuses it: " + error.explain();
    }
}
