package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Tells the server's Floor Idle and Floor Taken that the network has copied or held up from those that are news. */
final class ReorderFilter {
    /** How long a message may trail a later one. Past this any number is believed, as some servers count loosely. */
    private static final Duration WINDOW = Duration.ofMillis(200);

    private final Timer sinceAnnouncement;
    private final Timer sinceGrant;
    private @Nullable FloorMessage latest;

    ReorderFilter(Loop loop) {
        sinceAnnouncement = new Timer(loop);
        sinceGrant = new Timer(loop);
    }

    /** Whether it is no copy of the latest, nor numbered just before that. */
    boolean isNews(FloorMessage announcement) {
        FloorMessage last = latest;
        Optional<Integer> number = announcement.get(FloorField.SEQUENCE_NUMBER);
        if (last != null && number.isPresent() && sinceAnnouncement.isRunning()) {
            int ahead =
                    (short) (number.get() - last.get(FloorField.SEQUENCE_NUMBER).orElse(number.get()));
            if (ahead < 0 || announcement.equals(last)) {
                return false;
            }
        }
        latest = announcement;
        sinceAnnouncement.start(WINDOW, () -> {});
        return true;
    }

    void onGranted() {
        sinceGrant.start(WINDOW, () -> {});
    }

    /** Floor Granted has no number, so a Floor Idle that follows it closely may have been sent before it. */
    boolean mayTrailGrant() {
        return sinceGrant.isRunning();
    }

    void stop() {
        sinceAnnouncement.stop();
        sinceGrant.stop();
    }
}
