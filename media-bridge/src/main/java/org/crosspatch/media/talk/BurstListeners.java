package org.crosspatch.media.talk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** The listeners of one burst, and how far they have got. */
final class BurstListeners implements Playout.Progress {
    private static final Loss NO_KEY = new Loss(
            Loss.Cause.NO_KEY,
            "The speech is encrypted, and the gateway has no valid key for the group.",
            "Enter the group's key on the Keys page, or have its group server send one.");

    private final JitterBuffer buffer;
    private final BurstAccount accounts;
    private final TalkPath path;
    private final @Nullable SrtpPacketBuffer srtp;
    private final TalkContext context;
    private final Consumer<Outlet> onCut;
    private final List<Delivery> playouts = new ArrayList<>();
    private final Set<Outlet> timedOut = new HashSet<>();
    private @Nullable Runnable whenPlayed;

    /** The first moment that nobody has been sent. */
    private long liveMillis = PlayoutCursor.OLDEST;

    BurstListeners(
            TalkPath path,
            BurstAccount accounts,
            @Nullable SrtpPacketBuffer srtp,
            TalkContext context,
            Consumer<Outlet> onCut) {
        this.path = path;
        this.accounts = accounts;
        this.buffer = path.hold();
        this.srtp = srtp;
        this.context = context;
        this.onCut = onCut;
    }

    /** See {@link Burst#route}. */
    void route(List<Burst.Listener> listeners, Runnable onPlayed) {
        Map<Outlet, Burst.Listener> added = new LinkedHashMap<>();
        listeners.forEach(listener -> added.putIfAbsent(listener.outlet(), listener));
        for (Delivery playout : List.copyOf(playouts)) {
            Burst.Listener stays = added.remove(playout.outlet());
            if (stays == null) {
                playouts.remove(playout);
                playout.abort();
            } else {
                playout.update(stays);
            }
        }
        added.values().forEach(this::admit);
        whenPlayed = listeners.isEmpty() ? null : onPlayed;
        reportIfPlayed();
    }

    /** Frames have come, or the burst has ended. */
    void wake() {
        for (int i = 0; i < playouts.size(); i++) {
            playouts.get(i).wake();
        }
        reportIfPlayed();
    }

    boolean isRouted() {
        return whenPlayed != null;
    }

    void abortAll() {
        playouts.forEach(Delivery::abort);
        playouts.clear();
        whenPlayed = null;
    }

    /** Whether a listener, or whoever will listen first, has yet to hear a moment. */
    boolean awaits(long millis) {
        long neededFrom = liveMillis;
        for (int i = 0; i < playouts.size(); i++) {
            neededFrom = Math.min(neededFrom, playouts.get(i).needsFromMillis());
        }
        return millis >= neededFrom;
    }

    /** How many of the frames that are held nobody has been sent. */
    long unheardFrames() {
        long fromMillis = Math.max(liveMillis, buffer.millisAt(buffer.oldest()));
        return Math.max(0, buffer.positionAt(buffer.soundEndMillis() - fromMillis));
    }

    @Override
    public void played(long untilMillis) {
        liveMillis = Math.max(liveMillis, untilMillis);
    }

    @Override
    public void cut(SpeechOutlet outlet) {
        onCut.accept(outlet);
    }

    @Override
    public void done(SpeechOutlet outlet, boolean hasTimedOut) {
        if (hasTimedOut) {
            timedOut.add(outlet);
        }
        reportIfPlayed();
    }

    private void admit(Burst.Listener listener) {
        OutletAccount account = accounts.of(listener.outlet());
        if (!(listener.outlet() instanceof SpeechOutlet outlet) || timedOut.contains(outlet)) {
            return;
        }
        long fromMillis = listener.start() == Burst.Start.LIVE ? liveMillis : PlayoutCursor.OLDEST;
        if (srtp != null && outlet.relays(srtp.srtpFormat())) {
            long first = srtp.firstAfter(fromMillis);
            if (first < srtp.end() || !buffer.isEnded()) {
                playouts.add(new SrtpRelay(outlet, account, listener.ssrc(), srtp, first, buffer, context, this));
            }
        } else if (srtp != null && !srtp.srtpFormat().readable()) {
            srtp.reportUnreadable();
            outlet.loop().execute(() -> account.missed(NO_KEY));
        } else {
            PlayoutCursor cursor = path.catchUp(fromMillis);
            if (!cursor.hasNothingLeft()) {
                playouts.add(path.pace(cursor, outlet, account, listener, this));
            }
        }
    }

    private void reportIfPlayed() {
        Runnable report = whenPlayed;
        if (report != null && buffer.isEnded() && playouts.stream().allMatch(Delivery::isDone)) {
            whenPlayed = null;
            report.run();
        }
    }
}
