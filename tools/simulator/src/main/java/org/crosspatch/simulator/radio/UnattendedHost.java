package org.crosspatch.simulator.radio;

import java.util.List;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.net.EpollLoop;
import org.jspecify.annotations.Nullable;

/** A host with no technician behind it: of all that a channel reports, it keeps only whether the link is up. */
public abstract class UnattendedHost implements ChannelHost {
    private final String name;
    private final List<TalkgroupId> talkgroups;
    private final EpollLoop loop;
    private volatile boolean linked;

    protected UnattendedHost(String name, List<TalkgroupId> talkgroups, EpollLoop loop) {
        this.name = name;
        this.talkgroups = talkgroups;
        this.loop = loop;
    }

    /** Any thread may ask. */
    public final boolean isLinked() {
        return linked;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final List<TalkgroupId> talkgroups() {
        return talkgroups;
    }

    @Override
    public final EpollLoop loop() {
        return loop;
    }

    @Override
    public final void linkUp() {
        linked = true;
    }

    @Override
    public final void linkDown(String problem, String remedy) {
        linked = false;
    }

    @Override
    public void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {}

    @Override
    public final void notice(String sentence) {}

    @Override
    public final Counter counter(String counter) {
        return () -> {};
    }
}
