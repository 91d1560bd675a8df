package org.crosspatch.media.talk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** The listeners of one burst, and how far they have got. */
final class BurstListeners implements Playout.Progress {
    private final JitterBuffer store;
    private final EncodedStreams renditions;
    private final @Nullable SrtpPacketBuffer sealed;
    private final TalkContext path;
    private final Consumer<Outlet> onCut;
    private final List<Delivery> playouts = new ArrayList<>();
    private final Set<Outlet> timedOut = new HashSet<>();
    private @Nullable Runnable whenPlayed;

    /** The first moment that nobody has been sent. */
    private long liveMillis = PlayoutCursor.OLDEST;

    BurstListeners(
            JitterBuffer store,
            EncodedStreams renditions,
            @Nullable SrtpPacketBuffer sealed,
            TalkContext path,
            Consumer<Outlet> onCut) {
        this.store = store;
        this.renditions = renditions;
        this.sealed = sealed;
        this.path = path;
        this.onCut = onCut;
    }

    /** See {@link Burst#route}. */
    void route(Talker talker, List<Burst.Listener> listeners, Runnable onPlayed) {
        Map<Outlet, Burst.Listener> newcomers = new LinkedHashMap<>();
        listeners.forEach(listener -> newcomers.putIfAbsent(listener.outlet(), listener));
        for (Delivery playout : List.copyOf(playouts)) {
            Burst.Listener stays = newcomers.remove(playout.outlet());
            if (stays == null) {
                playouts.remove(playout);
                playout.abort();
            } else {
                playout.update(talker, stays);
            }
        }
        newcomers.values().forEach(listener -> admit(talker, listener));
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

    void dismiss() {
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
        long fromMillis = Math.max(liveMillis, store.millisAt(store.oldest()));
        return Math.max(0, store.positionAt(store.soundEndMillis() - fromMillis));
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

    private void admit(Talker talker, Burst.Listener listener) {
        if (!(listener.outlet() instanceof SpeechOutlet outlet) || timedOut.contains(outlet)) {
            return;
        }
        long fromMillis = listener.start() == Burst.Start.LIVE ? liveMillis : PlayoutCursor.OLDEST;
        if (sealed != null && outlet.relays(sealed.form())) {
            long first = sealed.firstAfter(fromMillis);
            if (first < sealed.end() || !store.isEnded()) {
                playouts.add(new SrtpRelay(outlet, listener.ssrc(), sealed, first, store, path, this));
            }
        } else if (sealed != null && !sealed.form().readable()) {
            sealed.reportUnreadable();
        } else {
            PlayoutCursor cursor = new PlayoutCursor(store, renditions, path, fromMillis);
            if (!cursor.hasNothingLeft()) {
                playouts.add(new Playout(outlet, cursor, path, talker, listener, this));
            }
        }
    }

    private void reportIfPlayed() {
        Runnable report = whenPlayed;
        if (report != null && store.isEnded() && playouts.stream().allMatch(Delivery::isDone)) {
            whenPlayed = null;
            report.run();
        }
    }
}
