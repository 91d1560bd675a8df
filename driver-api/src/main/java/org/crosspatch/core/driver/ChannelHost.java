package org.crosspatch.core.driver;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** What the gateway offers one channel. Use it on {@link #loop} only; other threads hand their work to that loop. */
public interface ChannelHost {
    /** The channel's name in the configuration. */
    String name();

    /** The talkgroups that groups use on this channel. */
    List<TalkgroupId> talkgroups();

    Loop loop();

    /** Binds a UDP socket (port 0: any) whose packets arrive on the loop. It is closed with the channel at the latest. */
    UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException;

    /** As {@link #openUdp}, on a free even port of the gateway's media address and range. */
    UdpSocket openMediaPort(UdpSocket.Receiver receiver) throws IOException;

    /** The link can carry calls. A channel starts with its link down. */
    void linkUp();

    /** The link cannot carry calls. This raises an alarm, and ends the receptions and transmissions that are open. */
    void linkDown(String problem, String remedy);

    /**
     * A radio keyed up; this asks for the floor. Call it as soon as the talkgroup is known and the speech is known to
     * be clear, then pass on every frame from the first. Speech on a talkgroup that no group uses is counted and dropped.
     */
    Reception receive(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback);

    /** A radio keyed up toward any destination. One that the gateway does not carry is denied, and never reaches a group. */
    default Reception receive(Destination destination, Codec codec, Talker talker, FloorFeedback feedback) {
        if (destination instanceof TalkgroupId talkgroup) {
            return receive(talkgroup, codec, talker, feedback);
        }
        counter("overs_to_unit").increment();
        notCarried(
                destination,
                talker.radio(),
                "A radio called unit " + destination.number() + ".",
                "The gateway carries group calls only, so have it use a talkgroup.");
        loop().execute(feedback::denied);
        return Reception.IGNORED;
    }

    /** A radio raised or cancelled an emergency alarm, which is apart from any speech. */
    void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised);

    /** A radio reported where it is. That goes with its alert or emergency, whichever of the two is reported first. */
    default void position(RadioId radio, Position position) {}

    /** A radio keyed up, and the driver cannot pass its speech on. Report each over once; it is listed for the technician. */
    default void notCarried(Destination destination, @Nullable RadioId radio, String problem, String remedy) {
        notice(problem + " " + remedy);
    }

    /** Raises an alarm about one talkgroup while the link is up, as when the far end refuses it. It goes with the link. */
    default void talkgroupDown(TalkgroupId talkgroup, String problem, String remedy) {
        notice(problem + " " + remedy);
    }

    /** Ends the alarm of {@link #talkgroupDown}, if there is one. */
    default void talkgroupUp(TalkgroupId talkgroup) {}

    /** Tells the technician of something odd that does not bring the link down, such as encrypted voice. */
    void notice(String sentence);

    /** A counter of this channel, named in lower-case words joined by underscores. Any thread may increment it. */
    Counter counter(String name);
}
