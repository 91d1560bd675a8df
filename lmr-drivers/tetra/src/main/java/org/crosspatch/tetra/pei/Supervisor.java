package org.crosspatch.tetra.pei;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.pei.at.CmeError;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.tetra.pei.at.RadioLine;
import org.jspecify.annotations.Nullable;

/**
 * Sets the radio up, and keeps watch on it. A radio forgets its set-up when it restarts, so silence, an echo that has
 * come back on and an unsolicited error all start it again. ATZ is never sent: it reboots some radios.
 */
final class Supervisor {
    /** Lets late answers to forgotten commands go by. */
    private static final Duration SETTLE = Duration.ofMillis(250);

    /** Nothing is lost if the radio refuses one of these. The first ATH may have been run into leftover bytes. */
    private static final List<Command> OPTIONAL = List.of(
            Command.HANG_UP,
            Command.ECHO_OFF,
            Command.REPORT_REGISTRATION,
            Command.MANAGE_GROUPS,
            Command.ASK_IDENTITY);

    private static final List<Step> NEEDED = List.of(
            new Step(Command.TRUNKED_MODE, "it may not be in trunked mode"),
            new Step(Command.REPORT_CALLS, "it may not report calls"),
            new Step(Command.REPORT_STATUSES, "it may not pass on emergency statuses"),
            new Step(Command.REPORT_LOCATIONS, "it may not pass on emergency positions"));

    private static final PeiFault SILENT = new PeiFault(
            "The radio does not answer on its serial port.",
            "Check that it is on and not transmitting, that its PEI is enabled, the cable and the baud rate.");
    private static final PeiFault RESTARTED =
            new PeiFault("The radio has restarted.", "The gateway is setting it up again. Check its power supply.");

    private record Step(Command command, String ifRefused) {}

    private final ChannelHost host;
    private final CommandQueue commands;
    private final @Nullable TalkgroupId keptGroup;
    private final Duration heartbeat;
    private final Consumer<Optional<PeiFault>> report;
    private final Timer timer;
    private boolean running;
    private boolean echoSeen;
    private boolean alwaysEchoes;
    private boolean onAnotherGroup;
    private @Nullable PeiFault networkFault;
    private @Nullable PeiFault groupFault;

    /**
     * @param keptGroup the group to keep selected, if any
     * @param report told the radio's state, which is often the same as the last time
     */
    Supervisor(
            ChannelHost host,
            CommandQueue commands,
            @Nullable TalkgroupId keptGroup,
            Duration heartbeat,
            Consumer<Optional<PeiFault>> report) {
        this.host = host;
        this.commands = commands;
        this.keptGroup = keptGroup;
        this.heartbeat = heartbeat;
        this.report = report;
        this.timer = new Timer(host.loop());
    }

    /** The first command is ATH, as a radio that was keyed when its host died is still transmitting. */
    void start() {
        stop();
        commands.send(Command.HANG_UP, anyAnswer -> timer.start(SETTLE, this::setUp));
    }

    void stop() {
        running = false;
        timer.stop();
        commands.clear();
    }

    void onSilence() {
        host.counter("commands_unanswered").increment();
        startAgain(SILENT);
    }

    void onEcho() {
        echoSeen = true;
        if (running && !alwaysEchoes) {
            onRestart();
        }
    }

    /** Also for an error that answers no command, which is how some radios announce a restart. */
    void onRestart() {
        if (running) {
            host.counter("radio_restarts").increment();
            startAgain(RESTARTED);
        }
    }

    void onRegistration(RadioLine.Registration registration) {
        networkFault = registration
                .problem()
                .map(problem -> new PeiFault(problem, "Check its antenna, its coverage and its subscription."))
                .orElse(null);
        reportState();
    }

    void onSelected(RadioLine.Selected selected) {
        onAnotherGroup = !Objects.equals(selected.group(), keptGroup);
        if (!onAnotherGroup) {
            groupFault = null;
        }
    }

    private void startAgain(PeiFault why) {
        stop();
        report.accept(Optional.of(why));
        start();
    }

    private void setUp() {
        networkFault = null;
        groupFault = null;
        onAnotherGroup = true;
        OPTIONAL.forEach(command -> commands.send(command, anyAnswer -> echoSeen = false));
        // A radio that was set up before may refuse to be told again, so a refusal does not stop the start-up.
        for (Step step : NEEDED) {
            commands.send(
                    step.command(),
                    refusal -> refusal.filter(error -> !error.equals(CmeError.ALREADY_REGISTERED))
                            .ifPresent(error -> host.notice("The radio refuses " + step.command() + ", so "
                                    + step.ifRefused() + ": " + error.explain())));
        }
        check();
    }

    private void check() {
        commands.send(Command.ASK_REGISTRATION, refusal -> {
            refusal.ifPresent(this::onRegistrationRefused);
            if (keptGroup == null) {
                onChecked();
            } else {
                commands.send(Command.ASK_GROUP, anyAnswer -> keepSelected(keptGroup));
            }
        });
    }

    /** A radio that cannot be asked is taken to be on its network. */
    private void onRegistrationRefused(CmeError error) {
        networkFault = List.of(CmeError.UNSUPPORTED, CmeError.PLAIN, CmeError.WRONG_STATE, CmeError.BUSY)
                        .contains(error)
                ? null
                : new PeiFault("The radio is not ready: " + error.explain(), "The gateway keeps trying.");
    }

    private void keepSelected(TalkgroupId group) {
        if (!onAnotherGroup) {
            onChecked();
            return;
        }
        commands.send(Command.selectGroup(group), refusal -> {
            onAnotherGroup = refusal.isPresent();
            groupFault = refusal.map(
                            error -> new PeiFault(
                                    "The radio does not select talkgroup " + group + ": " + error.explain(),
                                    "Have the talkgroup programmed in the radio, or select it there and set select-group to false."))
                    .orElse(null);
            if (running && refusal.isEmpty()) {
                host.notice("The radio was on another talkgroup, and has been put back on " + group + ".");
            }
            onChecked();
        });
    }

    private void onChecked() {
        if (!running) {
            running = true;
            alwaysEchoes = echoSeen;
        }
        timer.start(heartbeat, this::check);
        reportState();
    }

    private void reportState() {
        if (running) {
            report.accept(Optional.ofNullable(networkFault != null ? networkFault : groupFault));
        }
    }
}
