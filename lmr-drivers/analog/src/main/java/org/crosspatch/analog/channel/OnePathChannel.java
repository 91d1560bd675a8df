package org.crosspatch.analog.channel;

import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;

/**
 * A channel that is a single talk path.
 *
 * @param release frees what the driver holds besides the path
 */
public record OnePathChannel(TalkgroupPath path, Runnable release) implements RadioChannel {
    @Override
    public Codec codec() {
        return path.codec();
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        return path.transmit(talkgroup, talker, listener);
    }

    @Override
    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        path.callChanged(talkgroup, active, emergency);
    }

    @Override
    public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
        path.alert(talkgroup, from, raised);
    }

    @Override
    public void close() {
        path.close();
        release.run();
    }
}
