package org.crosspatch.tetra.pei;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.TetraAlarms;
import org.crosspatch.tetra.pei.at.CmeError;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.tetra.pei.at.RadioLine;

/** Sends the emergency status to the talkgroup, and again for as long as the radio says that it could not. */
final class AlarmSender {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    private static final int ATTEMPTS_BEFORE_NOTICE = 3;

    /** A minute's worth, which outlasts a restart of the radio. After these, only a standing alert is tried, slowly. */
    private static final int QUICK_ATTEMPTS = 30;

    private static final Duration SLOW_RETRY_AFTER = Duration.ofSeconds(10);
    private static final int MAX_STANDING = 256;

    private final ChannelHost host;
    private final CommandQueue commands;
    private final TalkgroupId talkgroup;
    private final BooleanSupplier linked;
    private final Timer retry;
    private final Set<String> standing = new HashSet<>();
    private boolean forOver;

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

    void raise(Talker from) {
        if (standing.size() < MAX_STANDING) {
            standing.add(name(from));
        }
        send();
    }

    /** For an emergency over in an ordinary call, which nobody will cancel. */
    void raiseForOver() {
        forOver = true;
        send();
    }

    /** TETRA has no status that cancels an alarm, so this only stops it from being sent. */
    void cancel(Talker from) {
        if (standing.remove(name(from)) && standing.isEmpty() && !forOver) {
            stop();
        }
    }

    void onSent(RadioLine.Sent sent) {
        if (accepted && !sent.succeeded()) {
            lastFailure = "the network did not take it.";
            retry.start(pause(), this::attempt);
        }
        accepted = false;
    }

    void stop() {
        retry.stop();
        accepted = false;
    }

    private static String name(Talker from) {
        return from.radio() == null ? from.alias() : from.radio().toString();
    }

    /** Every alarm goes out under the donor's one ISSI, so one that is still on its way stands for this one too. */
    private void send() {
        boolean onItsWay = retry.isRunning() && attempts <= QUICK_ATTEMPTS;
        attempts = 0;
        if (!onItsWay) {
            attempt();
        }
    }

    private Duration pause() {
        return attempts > QUICK_ATTEMPTS ? SLOW_RETRY_AFTER : RETRY_AFTER;
    }

    private void attempt() {
        if (attempts == ATTEMPTS_BEFORE_NOTICE && !standing.isEmpty()) {
            host.notice(TetraAlarms.delayed(talkgroup, lastFailure));
        }
        if (attempts++ >= QUICK_ATTEMPTS) {
            forOver = false;
            if (attempts == QUICK_ATTEMPTS + 1) {
                host.counter("alarms_failed").increment();
            }
            if (standing.isEmpty()) {
                stop();
                host.notice("An EMERGENCY alarm did not reach talkgroup " + talkgroup + ": " + lastFailure);
                return;
            }
        }

        accepted = false;
        lastFailure = "the link to the radio is down.";
        retry.start(pause(), this::attempt);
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
        forOver = false;
        accepted = true;
        host.counter("alarms_sent").increment();
    }

    private void onRefused(CmeError error) {
        lastFailure = "the radio refuses it: " + error.explain();
    }
}
