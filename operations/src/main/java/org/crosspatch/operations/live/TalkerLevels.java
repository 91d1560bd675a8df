package org.crosspatch.operations.live;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.dsp.Level;
import org.jspecify.annotations.Nullable;

/** Passes a trace on, and remembers each group's unfinished overs so that their levels can be read. Overs come on the control loop. */
public final class TalkerLevels implements CallTrace {
    private record OpenOver(
            @Nullable McpttId user, @Nullable Talkgroup radio, SpeechMeter meter) {}

    private final CallTrace next;
    private final Map<GroupId, List<OpenOver>> byGroup = new ConcurrentHashMap<>();

    public TalkerLevels(CallTrace next) {
        this.next = next;
    }

    /** Where a talker's radio is being heard. */
    Stream<Talkgroup> heardOn(GroupId group, @Nullable McpttId user) {
        return byGroup.getOrDefault(group, List.of()).stream()
                .filter(over ->
                        Objects.equals(over.user(), user) && !over.meter().isFinished())
                .flatMap(over -> Stream.ofNullable(over.radio()));
    }

    double dbfs(GroupId group, @Nullable McpttId user) {
        return byGroup.getOrDefault(group, List.of()).stream()
                .filter(over -> Objects.equals(over.user(), user))
                .mapToDouble(over -> over.meter().levelDbfs())
                .max()
                .orElse(Level.SILENCE_DBFS);
    }

    @Override
    public void over(CallId call, @Nullable McpttId user, @Nullable Talkgroup radio, SpeechMeter meter) {
        next.over(call, user, radio, meter);
        GroupId group = call.group();
        if (group == null) {
            return;
        }
        Stream<OpenOver> others = byGroup.getOrDefault(group, List.of()).stream()
                .filter(over -> !over.meter().isFinished() && !over.meter().equals(meter));
        byGroup.put(
                group,
                Stream.concat(others, Stream.of(new OpenOver(user, radio, meter)))
                        .toList());
    }

    @Override
    public void call(
            CallId call,
            CallKind kind,
            McpttId caller,
            @Nullable Talkgroup radio,
            Urgency urgency,
            List<Talkgroup> talkgroups) {
        next.call(call, kind, caller, radio, urgency, talkgroups);
    }

    @Override
    public void failed(CallId call, Refusal refusal) {
        next.failed(call, refusal);
    }

    @Override
    public void leg(CallId call, McpttId party, PartnerSystem system, String sipCallId, InetSocketAddress floorPort) {
        next.leg(call, party, system, sipCallId, floorPort);
    }

    @Override
    public void radio(Talkgroup talkgroup, RadioSignal signal) {
        next.radio(talkgroup, signal);
    }

    @Override
    public void farEndReport(
            CallId call, McpttId party, PartnerSystem system, InetSocketAddress floorPort, ReceptionReport report) {
        next.farEndReport(call, party, system, floorPort, report);
    }

    @Override
    public void account(SpeechMeter meter, OverAccount account) {
        next.account(meter, account);
    }
}
