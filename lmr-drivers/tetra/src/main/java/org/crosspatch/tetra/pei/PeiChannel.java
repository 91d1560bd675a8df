package org.crosspatch.tetra.pei;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.TetraAlarms;
import org.crosspatch.tetra.pei.at.CmeError;
import org.crosspatch.tetra.pei.at.Command;
import org.crosspatch.tetra.pei.at.CommandQueue;
import org.crosspatch.tetra.pei.at.LineReader;
import org.crosspatch.tetra.pei.at.RadioLine;
import org.crosspatch.tetra.pei.at.RadioLine.Grant;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.serial.SerialLine;
import org.jspecify.annotations.Nullable;

/** One donor radio, apart from its wires: hands each of its lines to the part that it concerns. */
final class PeiChannel implements RadioChannel {
    interface AudioOpener {
        AudioLine open(AudioLine.Listener listener) throws IOException;
    }

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final LineReader reader = new LineReader(this::onLine);
    private final CommandQueue commands;
    private final Supervisor supervisor;
    private final GroupCall call;
    private final Squelch squelch;
    private final TetraAlarms alarms;
    private final PeiContext donor;
    private final LinkState link;
    private final SerialLine serial;
    private @Nullable PeiOutgoingOver over;
    private @Nullable RadioId ownIssi;
    private boolean emergencyIsOver;

    /** The last call that is not ours, and whether its present over has been listed. */
    private RadioLine.@Nullable Incoming foreignCall;

    private boolean foreignOverListed;
    /** Whether the talker is only the caller of +CTICN, who on late entry may have stopped long ago. */
    private boolean talkerIsGuess;

    PeiChannel(
            Settings settings,
            ChannelHost host,
            Function<SerialLine.Listener, SerialLine> serialOpener,
            AudioOpener audioOpener)
            throws IOException {
        this.host = host;
        talkgroup = host.talkgroups().stream().findFirst().orElse(TalkgroupId.NONE);
        boolean selects =
                settings.get(PeiSettings.SELECT_GROUP) && !host.talkgroups().isEmpty();
        link = new LinkState(host, settings.find(PeiSettings.SOUND_CARD).isEmpty());
        commands = new CommandQueue(host.loop(), this::write, this::onSilence);
        supervisor = new Supervisor(
                host, commands, selects ? talkgroup : null, settings.get(PeiSettings.HEARTBEAT), this::onRadioState);
        call = new GroupCall(talkgroup);
        squelch = new Squelch(settings, host, talkgroup);
        alarms = new TetraAlarms(host);
        AlarmSender alarm = new AlarmSender(host, commands, talkgroup, link::isRadioReady);
        donor = new PeiContext(settings, host, talkgroup, commands, call, audioOpener.open(new Audio()), alarm);
        serial = serialOpener.apply(new Port());
    }

    @Override
    public Codec codec() {
        return Codec.PCM;
    }

    @Override
    public Transmission transmit(TalkgroupId group, Talker talker, Transmission.Listener listener) {
        PeiOutgoingOver next = new PeiOutgoingOver(donor, talker, listener);
        over = next;
        emergencyIsOver &= !talker.emergency();
        if (link.isUp()) {
            next.start(squelch.isBusy());
        } else {
            next.cut("the link is down.");
        }
        return next;
    }

    /** Networks keep an emergency call up for a long time, so one that the gateway dialled is ended by it. */
    @Override
    public void callChanged(TalkgroupId group, boolean active, boolean emergency) {
        emergencyIsOver = !(active && emergency);
        leaveSpentEmergency();
    }

    @Override
    public void alert(TalkgroupId group, Talker from, boolean raised) {
        if (raised) {
            donor.alarm().raise(from);
        } else {
            donor.alarm().cancel(from);
        }
    }

    /** There is no waiting for answers now, so both ways to unkey are sent. */
    @Override
    public void close() {
        supervisor.stop();
        if (isTransmitting()) {
            call.instance().ifPresent(instance -> write(Command.cease(instance).toBytes()));
        }
        write(Command.HANG_UP.toBytes());
        dropCall("the channel was closed.");
        donor.alarm().stop();
        donor.audio().close();
        serial.close();
    }

    private void onLine(RadioLine line) {
        if (line instanceof RadioLine.Result result) {
            onResult(result);
        } else if (line instanceof RadioLine.OfCall ofCall) {
            onCallLine(ofCall);
        } else if (line instanceof RadioLine.Message message) {
            if (message.from() == null || !message.from().equals(ownIssi)) {
                alarms.consider(message.data(), message.from(), host.talkgroups());
            }
        } else if (line instanceof RadioLine.Sent sent) {
            donor.alarm().onSent(sent);
        } else if (line instanceof RadioLine.Registration registration) {
            supervisor.onRegistration(registration);
        } else if (line instanceof RadioLine.Selected selected) {
            supervisor.onSelected(selected);
        } else if (line instanceof RadioLine.OwnIdentity own) {
            ownIssi = own.issi();
        } else if (line instanceof RadioLine.Echo) {
            supervisor.onEcho();
        } else if (line instanceof RadioLine.Garbled) {
            host.counter("lines_garbled").increment();
        }
    }

    private void onResult(RadioLine.Result result) {
        boolean awaited = commands.onResult(result);
        if (result instanceof CmeError) {
            host.counter("commands_refused").increment();
            if (!awaited) {
                supervisor.onRestart();
            }
        }
    }

    private void onCallLine(RadioLine.OfCall line) {
        boolean ours = call.follow(line);
        if (line instanceof Grant grant && grant.to() == Grant.To.US && !grant.interrupts()) {
            squelch.close();
            if (!ours || over == null || !over.takesGrant()) {
                // The radio is transmitting, and nobody here has anything to say.
                host.counter("grants_given_back").increment();
                donor.cease(grant.call(), () -> {});
                return;
            }
        }
        if (!ours) {
            onForeignLine(line);
            return;
        }
        if (over != null) {
            over.onLine(line);
        }
        if (line instanceof RadioLine.Incoming incoming) {
            onTalker(incoming.caller());
            talkerIsGuess = true;
        } else if (line instanceof Grant grant && grant.to() == Grant.To.ANOTHER) {
            onTalker(grant.talker());
            talkerIsGuess = false;
        } else if (line instanceof RadioLine.Ceased || line instanceof RadioLine.Released) {
            squelch.closeAfterTail();
        }
    }

    private void onTalker(@Nullable RadioId radio) {
        Optional<Talker> current = squelch.talker();
        if (current.isEmpty()) {
            squelch.open(call.describe(radio));
            return;
        }
        RadioId known = current.get().radio();
        if (talkerIsGuess || radio == null || known == null || radio.equals(known)) {
            squelch.update(call.describe(radio != null ? radio : known));
        } else {
            squelch.open(call.describe(radio));
        }
    }

    /** The radio has one loudspeaker, so whatever it plays of another call is not ours. */
    private void onForeignLine(RadioLine.OfCall line) {
        listForeignOver(line);
        if (line instanceof RadioLine.Incoming incoming) {
            host.counter("calls_not_carried").increment();
            if (incoming.individual() && incoming.emergency()) {
                alarms.consider(ShortData.Status.EMERGENCY, incoming.caller(), host.talkgroups());
            }
            if (call.instance().isEmpty()) {
                squelch.close();
            }
        } else if (line instanceof Grant || line instanceof RadioLine.Connected) {
            squelch.close();
        }
    }

    private void listForeignOver(RadioLine.OfCall line) {
        if (line instanceof RadioLine.Incoming incoming) {
            foreignOverListed &= incoming.equals(foreignCall);
            foreignCall = incoming;
            listForeignOver(incoming, incoming.caller());
        } else if (foreignCall != null && foreignCall.call() == line.call()) {
            if (line instanceof Grant grant && grant.to() == Grant.To.ANOTHER) {
                listForeignOver(foreignCall, grant.talker());
            } else if (line instanceof RadioLine.Ceased || line instanceof RadioLine.Released) {
                foreignOverListed = false;
            }
        }
    }

    private void listForeignOver(RadioLine.Incoming in, @Nullable RadioId talker) {
        if (foreignOverListed) {
            return;
        }
        foreignOverListed = true;
        TalkgroupId called = Objects.requireNonNullElse(in.called(), TalkgroupId.NONE);
        if (in.individual()) {
            host.notCarried(
                    ownIssi == null ? TalkgroupId.NONE : ownIssi,
                    talker,
                    "A call to the donor radio itself was not passed on.",
                    "The gateway carries group calls only, so have the caller use the talkgroup.");
        } else {
            host.notCarried(
                    called,
                    talker,
                    "The donor radio heard a call on talkgroup " + called + ", which is not this channel's.",
                    "Switch scanning off on the radio, as it misses its own talkgroup meanwhile.");
        }
    }

    private void onRadioState(Optional<PeiFault> fault) {
        if (fault.isPresent()) {
            if (isTransmitting()) {
                donor.hangUp(CommandQueue.Answer.IGNORED);
            }
            dropCall("the link to the radio went down.");
        }
        boolean wasUp = link.isUp();
        link.setRadio(fault);
        if (link.isUp() && !wasUp) {
            donor.audio().linkUp();
        }
        leaveSpentEmergency();
    }

    /** Not while somebody talks in it; the next heartbeat then tries again. */
    private void leaveSpentEmergency() {
        if (emergencyIsOver
                && call.isOwnEmergency()
                && !isTransmitting()
                && squelch.talker().isEmpty()) {
            donor.hangUp(CommandQueue.Answer.IGNORED);
        }
    }

    private void dropCall(String reason) {
        if (over != null) {
            over.cut(reason);
        }
        squelch.close();
        call.forget();
    }

    private boolean isTransmitting() {
        return over != null && !over.isDone();
    }

    private void onSilence() {
        supervisor.onSilence();
    }

    /** A command that the port drops goes unanswered, which the queue notices. */
    private void write(byte[] bytes) {
        serial.write(bytes);
    }

    private final class Port implements SerialLine.Listener {
        @Override
        public void opened() {
            reader.reset();
            // A radio may take a low DTR to mean that nobody is connected.
            serial.set(SerialLine.Output.DTR, true);
            supervisor.start();
        }

        @Override
        public void received(byte[] bytes) {
            reader.accept(bytes);
        }

        @Override
        public void lost(String problem, String remedy) {
            String warning = isTransmitting() ? " The radio may still be transmitting." : "";
            supervisor.stop();
            dropCall("the serial port was lost.");
            link.setRadio(Optional.of(new PeiFault(problem + warning, remedy)));
        }
    }

    private final class Audio implements AudioLine.Listener {
        @Override
        public void heard(short[] frame) {
            if (isOurs()) {
                squelch.onAudio(frame);
            }
        }

        @Override
        public void interrupted() {
            squelch.onInterrupted();
        }

        @Override
        public void lost(short[] madeUp) {
            if (isOurs()) {
                squelch.onLost(madeUp);
            }
        }

        /** Side tone, and what the radio plays of other calls, must not get into a look-back. */
        private boolean isOurs() {
            return squelch.talker().isPresent() || !((over != null && over.isKeyed()) || call.isRadioElsewhere());
        }

        @Override
        public void up() {
            link.setAudio(Optional.empty());
        }

        @Override
        public void down(String problem, String remedy) {
            if (over != null) {
                over.giveUp("the sound card failed.");
            }
            squelch.close();
            link.setAudio(Optional.of(new PeiFault(problem, remedy)));
        }
    }
}
