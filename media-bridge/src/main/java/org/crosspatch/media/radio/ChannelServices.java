package org.crosspatch.media.radio;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.media.RadioEvents;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.net.MediaPorts;
import org.crosspatch.media.net.SocketLoop;
import org.crosspatch.media.talk.TalkContext;

/**
 * What the media plane provides to a channel.
 *
 * @param loop where its driver runs
 * @param events told on the control loop
 * @param control where the core runs
 * @param contexts where a group's bursts run
 */
public record ChannelServices(
        SocketLoop loop,
        MediaPorts ports,
        PacketTap tap,
        Monitor monitor,
        RadioEvents events,
        Executor control,
        Function<GroupId, TalkContext> contexts,
        ChannelProbe probe) {

    /** Tells the core something, on its own loop. */
    void tell(Consumer<RadioEvents> event) {
        control.execute(() -> event.accept(events));
    }
}
