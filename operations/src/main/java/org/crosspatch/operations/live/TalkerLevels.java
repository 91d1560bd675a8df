package org.crosspatch.operations.live;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.dsp.Level;
import org.jspecify.annotations.Nullable;

/** Passes a trace on, and remembers each group's unfinished overs so that their levels can be read. Overs come on the control loop. */
public final class TalkerLevels implements CallTrace {
    private record OpenOver(@Nullable McpttId user, SpeechMeter meter) {}

    private final CallTrace next;
    private final Map<GroupId, List<OpenOver>> byGroup = new ConcurrentHashMap<>();

    public TalkerLevels(CallTrace next) {
        this.next = next;
    }

    double dbfs(GroupId group, @Nullable McpttId user) {
        return byGroup.getOrDefault(group, List.of()).stream()
                .filter(over -> Objects.equals(over.user(), user))
                .mapToDouble(over -> over.meter().levelDbfs())
                .max()
                .orElse(Level.SILENCE_DBFS);
    }

    @Override
    public void over(GroupId group, @Nullable McpttId user, boolean onRadio, SpeechMeter meter) {
        Stream<OpenOver> others = byGroup.getOrDefault(group, List.of()).stream()
                .filter(over -> !over.meter().isFinished() && !over.meter().equals(meter));
        byGroup.put(
                group,
                Stream.concat(others, Stream.of(new OpenOver(user, meter))).toList());
        next.over(group, user, onRadio, meter);
    }

    @Override
    public void call(GroupId group, McpttId caller, boolean onRadio, Urgency urgency) {
        next.call(group, caller, onRadio, urgency);
    }

    @Override
    public void failed(GroupId group, Refusal refusal) {
        next.failed(group, refusal);
    }

    @Override
    public void leg(GroupId group, McpttId party, String callId, InetSocketAddress floorPort) {
        next.leg(group, party, callId, floorPort);
    }

    @Override
    public void protection(GroupId group, McpttId party, PartnerSystem system) {
        next.protection(group, party, system);
    }

    @Override
    public void radio(GroupId group, Talkgroup talkgroup, RadioSignal signal) {
        next.radio(group, talkgroup, signal);
    }
}
