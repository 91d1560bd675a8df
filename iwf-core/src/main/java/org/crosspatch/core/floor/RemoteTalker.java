package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.TalkPermit;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Follows who talks beyond the controlling server, and has that speech played to the local listeners. */
final class RemoteTalker {
    /** How long speech waits for the Floor Taken that it overtook, before it is played as from an unknown talker. */
    private static final Duration NAME_WAIT = Duration.ofMillis(250);

    private final FloorContext context;
    private final FloorParticipant server;
    private final Consumer<FloorMessage> assume;
    /** T103 while somebody talks; the wait for a name while nobody is known to. */
    private final Timer timer;

    private @Nullable TalkPermit permit;
    private @Nullable TalkPermit overridden;
    private boolean ssrcKnown;

    /** {@code assume} is given the Floor Taken or Floor Idle that the server evidently sent and that was lost. */
    RemoteTalker(FloorContext context, FloorParticipant server, Consumer<FloorMessage> assume) {
        this.context = context;
        this.server = server;
        this.assume = assume;
        this.timer = new Timer(context.loop());
    }

    Optional<TalkPermit> permit() {
        return Optional.ofNullable(permit);
    }

    boolean talksWith(int ssrc) {
        return permit != null && ssrcKnown && permit.ssrc() == ssrc;
    }

    /** In a dual floor the server sends both streams, and only the overriding one is played. */
    boolean overrides(int ssrc) {
        return permit != null && permit.overriding() && ssrcKnown && permit.ssrc() != ssrc;
    }

    /** Returns the permit that a Floor Taken stands for. */
    TalkPermit onTaken(FloorMessage taken) {
        Optional<Integer> ssrc = taken.get(FloorField.TALKER_SSRC);
        FloorIndicator indicator = taken.indicator();
        TalkPermit next = new TalkPermit(
                server,
                taken.get(FloorField.GRANTED_PARTY).orElse(null),
                ssrc.orElse(server.profile().ssrc()),
                indicator.has(FloorIndicator.EMERGENCY),
                0,
                indicator.has(FloorIndicator.DUAL_FLOOR),
                null);
        TalkPermit last = permit;
        boolean sameTalker = last != null && (last.user() == null || last.user().equals(next.user()));
        if (last != null && !sameTalker) {
            // With one SSRC for all talkers, the open burst is still the last talker's.
            context.speech()
                    .endPermit(
                            server, ssrc.filter(value -> value != last.ssrc()).orElse(null));
            overridden = next.overriding() && !last.overriding() ? last : null;
        }
        if (last == null || !Objects.equals(last.user(), next.user())) {
            context.policy()
                    .record(
                            GroupEvent.Kind.FLOOR_TAKEN,
                            (next.user() == null ? "Somebody" : next.user()) + " is talking.");
        }
        ssrcKnown = ssrc.isPresent();
        begin(next);
        return next;
    }

    /** The overriding talker has finished; one that it overrode is heard again. */
    void onOverrideEnded() {
        TalkPermit first = overridden;
        if (permit != null && permit.overriding()) {
            stop();
            if (first != null) {
                begin(first);
            }
        }
    }

    void onSpeech() {
        if (permit != null) {
            startT103();
        } else if (!timer.isRunning()) {
            timer.start(NAME_WAIT, () -> assume.accept(FloorMessage.of(FloorMessage.Type.TAKEN)));
        }
    }

    /** Nobody talks there any more; what has arrived plays out. */
    void stop() {
        timer.stop();
        permit = null;
        overridden = null;
        context.speech().endPermit(server, null);
    }

    private void begin(TalkPermit next) {
        permit = next;
        context.speech().permit(next);
        startT103();
    }

    private void startT103() {
        boolean dual = permit != null && permit.overriding();
        timer.start(
                context.timers().endOfSpeech(),
                () -> assume.accept(dual ? Announcements.dual(Announcements.idle()) : Announcements.idle()));
    }
}
