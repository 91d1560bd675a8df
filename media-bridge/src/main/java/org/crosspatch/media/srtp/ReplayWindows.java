package org.crosspatch.media.srtp;

import java.util.LinkedHashMap;
import java.util.Map;

/** The replay windows of the sources heard last. They outlive their calls, so that one call cannot be replayed in the next. */
final class ReplayWindows {
    private static final int MAX_SOURCES = 50_000;

    /** One packet rightly comes from two peers when a server sends a talker's speech back. */
    private record Source(String peer, String family, int member, int ssrc) {}

    private final Map<Source, ReplayWindow> windows = new LinkedHashMap<>(16, 0.75f, true);

    /** For an authentic packet. False if it is a replay. */
    synchronized boolean admit(String peer, MasterKey key, int ssrc, long index) {
        ReplayWindow window = windows.computeIfAbsent(source(peer, key, ssrc), source -> new ReplayWindow());
        if (windows.size() > MAX_SOURCES) {
            windows.remove(windows.keySet().iterator().next());
        }
        return window.admit(index);
    }

    /** -1 for a source that has not been heard. */
    synchronized long highest(String peer, MasterKey key, int ssrc) {
        ReplayWindow window = windows.get(source(peer, key, ssrc));
        return window == null ? -1 : window.highest();
    }

    private static Source source(String peer, MasterKey key, int ssrc) {
        return new Source(peer, key.family(), key.member(), ssrc);
    }
}
