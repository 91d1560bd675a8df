package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every burst of one group routed to the right listeners. It outlives calls and floor authorities, which is why a
 * merge, a split or a BYE never cuts speech that is still being played.
 */
public final class SpeechRouter {
    /** A burst that has been silent this long is left over from an earlier talker, not the start of the next. */
    private static final Duration STALE = Duration.ofMillis(600);
    /** Beyond the hold time, how long the floor waits for a listener that is slow to play. */
    private static final Duration DRAIN_MARGIN = Duration.ofSeconds(3);

    /** What the router needs to know about its group. */
    public interface Owner {
        Duration holdTime();

        /** T1: the silence that ends a leg's burst, whichever authority has the floor meanwhile. */
        Duration endOfSpeech();

        /** How a talkgroup's radios are shown the talker. */
        Talker describe(TalkPermit permit, Talkgroup on);

        /** The call that a burst which begins now belongs to. */
        CallId callId();

        /** Those who should be listening and are not, each with the reason if it is their own. */
        Map<Recipient, Optional<Loss>> absentees();

        /** Somebody has been given the floor. */
        void onTalker();

        /** A burst belongs to a permit from now on. */
        void onPermitted(CallId call, TalkPermit permit, SpeechMeter meter);

        void onAccount(Speaker speaker, SpeechMeter meter, OverAccount account);

        /** A permit or a burst has ended, so a transmitter may be free. */
        void onQuieter();
    }

    private record Wait(BooleanSupplier isOver, Timer limit, Runnable then) {}

    private final Loop loop;
    private final Owner owner;
    private final Listeners listeners = new Listeners();
    private final Map<Speaker, TalkPermit> permits = new LinkedHashMap<>();
    private final List<RoutedBurst> bursts = new ArrayList<>();
    private final List<Wait> waits = new ArrayList<>();
    private final Timer waitForAnswer;
    private final OverAccounts accounts;
    private long lastActiveNanos;
    private boolean expectingListener;

    public SpeechRouter(Loop loop, Owner owner) {
        this.loop = loop;
        this.owner = owner;
        this.accounts = new OverAccounts(loop, owner, listeners);
        this.lastActiveNanos = loop.nanoTime();
        this.waitForAnswer = new Timer(loop);
    }

    /** Adds a leg; {@code whyLate} is why it missed what was said before now. */
    public void addListener(Speaker leg, Listener.Role role, Loss whyLate) {
        listeners.add(new Listener(leg.outlet(), leg.recipient(), role, null, loop.nanoTime(), whyLate));
        refresh();
    }

    public void addTalkgroup(Outlet transmitter, Talkgroup talkgroup, Loss whyLate) {
        listeners.add(new Listener(
                transmitter, Recipient.of(talkgroup), Listener.Role.PRESENT, talkgroup, loop.nanoTime(), whyLate));
        refresh();
    }

    public void removeListener(Outlet outlet, Loss why) {
        listeners
                .remove(outlet)
                .ifPresent(gone -> bursts.stream()
                        .filter(routed -> routed.isRoutedTo(outlet))
                        .forEach(routed -> routed.ledger().onAbsent(gone.recipient(), why)));
        refresh();
    }

    /** Notes why a speaker is not being heard, in case any of its speech is lost by that. */
    public void explainHold(Speaker speaker, Loss why) {
        for (RoutedBurst routed : burstsOf(speaker)) {
            // A call that ends with this over can no longer say who was absent, and why.
            accounts.noteRecipients(routed);
            routed.ledger().onTalkerHeld(why);
        }
    }

    /** Says who a radio is, whether or not it gets the floor. */
    public void name(Speaker speaker, McpttId user) {
        burstsOf(speaker).forEach(routed -> routed.ledger().name(user));
    }

    /** Whether a channel's transmitter is being sent speech, or is about to be. */
    public boolean transmitsOn(String channel) {
        return listeners.all().stream()
                .filter(listener -> listener.talkgroup() != null
                        && listener.talkgroup().channel().equals(channel))
                .map(Listener::outlet)
                .anyMatch(outlet -> permits.keySet().stream()
                                .anyMatch(speaker -> !speaker.outlet().equals(outlet))
                        || bursts.stream().anyMatch(routed -> routed.isRoutedTo(outlet) && !routed.isPlayedOut()));
    }

    public boolean isIdle() {
        return permits.isEmpty() && bursts.isEmpty();
    }

    /** When speech was last played. */
    public long lastActiveNanos() {
        return lastActiveNanos;
    }

    /** While the first invited member has yet to answer, finished speech is kept for it, up to the hold time. */
    public void expectListener(boolean expecting) {
        expectingListener = expecting;
        refresh();
    }

    /** Takes charge of a new burst, which is played at once if its speaker has a permit, and otherwise held. */
    public void add(Speaker speaker, Burst burst, boolean muted, Burst.Watcher watcher) {
        RoutedBurst routed = new RoutedBurst(speaker, burst, muted, loop, owner.callId());
        routed.onSpeech(owner.endOfSpeech());
        if (!muted && permits.containsKey(speaker)) {
            assign(routed, Objects.requireNonNull(permits.get(speaker)));
        }
        if (!muted) {
            // A new RTP source is the next talker on that leg, who must not wait behind the last one's silence.
            burstsOf(speaker).stream().filter(earlier -> !earlier.isMuted()).forEach(RoutedBurst::finish);
        }
        bursts.add(routed);
        refresh();
        burst.watch(new Burst.Watcher() {
            @Override
            public void onSpeech() {
                routed.onSpeech(owner.endOfSpeech());
                watcher.onSpeech();
            }

            @Override
            public void onTalker(Talker talker) {
                watcher.onTalker(talker);
            }

            @Override
            public void onCut(Outlet outlet) {
                routed.onCut(outlet);
                watcher.onCut(outlet);
            }

            @Override
            public void onEnded() {
                routed.onEnded();
                watcher.onEnded();
                refresh();
            }
        });
    }

    /** Starts or changes a speaker's permit. What it sent just before is played too, unless it is a client that talked before its grant. */
    public void permit(TalkPermit permit) {
        boolean isNew = permits.put(permit.speaker(), permit) == null;
        if (isNew) {
            accounts.onPermitBegan(permit);
            owner.onTalker();
        }
        for (RoutedBurst routed : burstsOf(permit.speaker())) {
            if (routed.permit() == null && !mayBePermitted(routed)) {
                if (isNew) {
                    drop(routed);
                }
            } else if (!routed.isFinishing()) {
                assign(routed, permit);
            }
        }
        refresh();
    }

    /** Ends a permit; what has arrived is played to its end, and then {@code whenPlayed} runs, in a task of its own. */
    public void drain(Speaker speaker, Runnable whenPlayed) {
        endPermit(speaker, null);
        whenPlayed(speaker, whenPlayed);
    }

    /** Runs a task once the bursts that a speaker is being heard with have ended and been played. */
    public void whenPlayed(Speaker speaker, Runnable task) {
        List<RoutedBurst> playing = burstsOf(speaker).stream()
                .filter(routed -> routed.permit() != null)
                .toList();
        waitUntil(() -> Collections.disjoint(playing, bursts), task);
    }

    /** Ends a permit without waiting. A burst with the given SSRC is left open, as it already belongs to the next talker. */
    public void endPermit(Speaker speaker, @Nullable Integer nextSsrc) {
        removePermit(speaker);
        for (RoutedBurst routed : burstsOf(speaker)) {
            boolean belongsToNext = nextSsrc != null && nextSsrc == routed.ssrc();
            if ((routed.permit() != null || routed.isMuted()) && !belongsToNext) {
                routed.finish();
            }
        }
    }

    /** Ends a permit at once. A radio's speech goes back on hold, to be resumed; a leg's is dropped. */
    public void revoke(Speaker speaker) {
        removePermit(speaker);
        for (RoutedBurst routed : burstsOf(speaker)) {
            if (speaker.kind() == Speaker.Kind.RADIO) {
                routed.belongTo(null);
                routed.resume();
            } else {
                drop(routed);
            }
        }
        refresh();
    }

    /** A speaker is gone: what it was allowed to say still plays out, and the rest is dropped. */
    public void forget(Speaker speaker) {
        endPermit(speaker, null);
        burstsOf(speaker).stream().filter(routed -> routed.permit() == null).forEach(this::drop);
        refresh();
    }

    /** Those who may be heard now. */
    public List<TalkPermit> permits() {
        return List.copyOf(permits.values());
    }

    public boolean hasTalker() {
        return !permits.isEmpty();
    }

    /** Whether some of a speaker's speech has yet to be played. */
    public boolean holds(Speaker speaker) {
        return !burstsOf(speaker).isEmpty();
    }

    /** Whether a transmitter's far end has cut what a speaker is saying. */
    public boolean isCutBy(Speaker speaker, Outlet outlet) {
        return burstsOf(speaker).stream().anyMatch(routed -> routed.isCutBy(outlet));
    }

    /** Whether far ends have cut what a speaker is saying, and nobody else hears it or is about to. */
    public boolean isCutByAll(Speaker speaker) {
        return !expectingListener && burstsOf(speaker).stream().anyMatch(RoutedBurst::isCutByAll);
    }

    /** Runs a task once nothing that has finished is still being played. */
    public void afterPlayout(Runnable task) {
        List<RoutedBurst> ending = bursts.stream()
                .filter(routed -> routed.permit() != null && (routed.isFinishing() || routed.hasEnded()))
                .toList();
        waitUntil(() -> Collections.disjoint(ending, bursts), task);
    }

    /** Somebody else wants to talk, so speech that has been heard is kept for a late answer no longer. */
    public void stopAwaitingAnswers() {
        bursts.stream().filter(routed -> routed.hasEnded() && routed.wasHeard()).forEach(this::closeToNewcomers);
        refresh();
    }

    /** The call is over. Its last words still reach those who were hearing them. */
    public void endCall() {
        List.copyOf(permits.keySet()).forEach(speaker -> endPermit(speaker, null));
        bursts.stream().filter(routed -> routed.permit() != null).forEach(this::closeToNewcomers);
        expectListener(false);
    }

    /** Stops everything now. */
    public void close(Loss why) {
        permits.clear();
        bursts.forEach(routed -> routed.ledger().onTalkerHeld(why));
        List.copyOf(bursts).forEach(this::drop);
        refresh();
    }

    /** Brings every route up to date, as after a change in how talkers are described. */
    public void refresh() {
        bursts.forEach(this::route);
        bursts.stream().filter(this::isDone).toList().forEach(this::drop);
        // An overriding burst that went gives the first talker its listeners back.
        bursts.forEach(this::route);
        bursts.stream()
                .map(this::waitForAnswerLeft)
                .filter(left -> !left.isZero())
                .min(Comparator.naturalOrder())
                .ifPresentOrElse(left -> waitForAnswer.start(left, this::refresh), waitForAnswer::stop);
        waits.stream().filter(wait -> wait.isOver().getAsBoolean()).toList().forEach(this::complete);
    }

    private void route(RoutedBurst routed) {
        TalkPermit permit = routed.permit();
        routed.route(
                permit == null ? List.of() : listeners.listenersOf(routed, permit, overrider(), owner), this::refresh);
    }

    private @Nullable Speaker overrider() {
        return Stream.concat(
                        permits.values().stream(),
                        bursts.stream().flatMap(routed -> Stream.ofNullable(routed.permit())))
                .filter(TalkPermit::overriding)
                .map(TalkPermit::speaker)
                .findFirst()
                .orElse(null);
    }

    private boolean isDone(RoutedBurst routed) {
        if (routed.permit() == null) {
            return routed.hasEnded() && routed.speaker().kind() != Speaker.Kind.RADIO;
        }
        return routed.isPlayedOut() && waitForAnswerLeft(routed).isZero();
    }

    private Duration waitForAnswerLeft(RoutedBurst routed) {
        if (!expectingListener || routed.isClosed()) {
            return Duration.ZERO;
        }
        return Duration.ofNanos(
                Math.max(0, routed.startNanos() + owner.holdTime().toNanos() - loop.nanoTime()));
    }

    private boolean mayBePermitted(RoutedBurst routed) {
        return switch (routed.speaker().kind()) {
            case RADIO -> true;
            case CLIENT -> false;
            case GROUP, SERVER -> !routed.isMuted() && loop.nanoTime() - routed.lastSpeechNanos() < STALE.toNanos();
        };
    }

    private void waitUntil(BooleanSupplier isOver, Runnable then) {
        Wait wait = new Wait(isOver, new Timer(loop), then);
        waits.add(wait);
        wait.limit().start(owner.holdTime().plus(DRAIN_MARGIN), () -> complete(wait));
        refresh();
    }

    private void complete(Wait wait) {
        wait.limit().stop();
        waits.remove(wait);
        loop.execute(wait.then());
    }

    private List<RoutedBurst> burstsOf(Speaker speaker) {
        return bursts.stream()
                .filter(routed -> routed.speaker().equals(speaker))
                .toList();
    }

    private void drop(RoutedBurst routed) {
        bursts.remove(routed);
        lastActiveNanos = loop.nanoTime();
        accounts.settle(routed);
        owner.onQuieter();
    }

    private void assign(RoutedBurst routed, TalkPermit permit) {
        if (!permit.equals(routed.permit())) {
            accounts.onPermitted(routed, permit);
        }
        routed.belongTo(permit);
    }

    private void removePermit(Speaker speaker) {
        if (permits.remove(speaker) != null) {
            accounts.onPermitEnded(speaker);
            owner.onQuieter();
        }
    }

    private void closeToNewcomers(RoutedBurst routed) {
        accounts.noteRecipients(routed);
        routed.closeToNewcomers();
    }
}
