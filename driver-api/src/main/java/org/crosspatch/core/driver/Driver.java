package org.crosspatch.core.driver;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;

/** One kind of link to radio equipment, found by {@link java.util.ServiceLoader}. */
public interface Driver {
    /** What a channel's {@code driver} key says to choose this one. */
    String name();

    /** One sentence on which equipment it connects. */
    String summary();

    /** Its keys. {@code name}, {@code driver} and {@code timeout} belong to every channel and are not listed. */
    List<Setting<?>> settings();

    /** Which talkgroups a channel with these settings can carry. */
    TalkgroupRange talkgroups(Settings settings);

    /**
     * What a channel with these settings can carry. Empty if the driver does not say; it is then offered everything
     * but unit calls, and may ignore what it cannot carry.
     */
    default Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.empty();
    }

    /** Mistakes that only show between keys. It is asked once each key is right on its own. */
    default List<Mistake> check(Settings settings) {
        return List.of();
    }

    /**
     * Opens the channel's sockets and starts bringing its link up. Runs on the host's loop, so it must not block.
     *
     * @throws IOException if it cannot; the gateway closes the host's sockets, raises an alarm and tries again later
     */
    RadioChannel open(Settings settings, ChannelHost host) throws IOException;
}
