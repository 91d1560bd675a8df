package org.crosspatch.core.monitor;

import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** Ties dialogs, legs and bursts to a call, for whoever keeps a record of it. Any thread may call it, and it never blocks. */
public interface CallTrace {
    CallTrace NONE = new CallTrace() {};

    /** What passes between the gateway and a channel. */
    enum RadioSignal {
        KEY_UP,
        RELEASE,
        TRANSMITTER_ON,
        TRANSMITTER_OFF
    }

    /**
     * A call starts, or its urgency has changed. It ends with the event {@code CALL_ENDED}.
     *
     * @param radio where the caller is, if it is a radio
     * @param talkgroups those whose signals belong to it from now on
     */
    default void call(
            CallId call,
            CallKind kind,
            McpttId caller,
            @Nullable Talkgroup radio,
            Urgency urgency,
            List<Talkgroup> talkgroups) {}

    /** The call that is starting, or that a radio asks for, cannot be set up. */
    default void failed(CallId call, Refusal refusal) {}

    /** A dialog with this SIP Call-ID, and the floor control port that goes with it, belong to the call. */
    default void leg(CallId call, McpttId party, PartnerSystem system, String sipCallId, InetSocketAddress floorPort) {}

    /**
     * Whose speech a meter measures. It is told again when more is known. A radio's comes before its call starts.
     *
     * @param user absent if a server does not say
     * @param radio where the talker is, if it is a radio
     */
    default void over(CallId call, @Nullable McpttId user, @Nullable Talkgroup radio, SpeechMeter meter) {}

    /** What became of an over. It comes once for each meter that {@link #over} was told of, unless the gateway stops first. */
    default void account(SpeechMeter meter, OverAccount account) {}

    /** What the far end of the leg on this floor control port has reported so far. It replaces what was told before. */
    default void farEndReport(
            CallId call, McpttId party, PartnerSystem system, InetSocketAddress floorPort, ReceptionReport report) {}

    default void radio(Talkgroup talkgroup, RadioSignal signal) {}
}
