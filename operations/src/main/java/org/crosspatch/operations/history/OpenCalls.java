package org.crosspatch.operations.history;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.operations.history.RefusalInterceptor.RefusedInvite;
import org.crosspatch.operations.history.UnclaimedInvites.Seen;
import org.crosspatch.operations.status.Live;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.jspecify.annotations.Nullable;

/** Sorts what happens into calls: SIP messages by Call-ID, floor messages by port and radio signals by talkgroup. One thread uses it. */
final class OpenCalls {
    /** For this long after its end, a call still gets its BYEs, their answers and the last of its speech. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    /** Past either limit, records are dropped. That happens when the disk cannot be written, or refusals flood in. */
    private static final int MAX_CALLS = 10_000;

    private static final long MAX_UNSAVED_BYTES = 16 << 20;

    /** No refusal: the caller tries again at once, with a longer session. */
    private static final int SESSION_TOO_SHORT = 422;

    private static final Set<GroupEvent.Kind> NOT_PART_OF_A_CALL =
            EnumSet.of(GroupEvent.Kind.RADIO_KEYED, GroupEvent.Kind.AFFILIATION);

    private record PartyInCall(OpenCall call, String party) {}

    private final Supplier<Identities> identities;
    private final Counter dropped;
    private final Set<OpenCall> all = new LinkedHashSet<>();
    private final Map<CallId, OpenCall> byId = new HashMap<>();
    private final Map<GroupId, OpenCall> byGroup = new HashMap<>();
    private final Map<Talkgroup, OpenCall> byTalkgroup = new HashMap<>();
    private final Map<String, PartyInCall> byCallId = new HashMap<>();
    private final Map<InetSocketAddress, PartyInCall> byFloorPort = new HashMap<>();
    private final UnclaimedInvites unclaimed = new UnclaimedInvites();
    private final OpenOvers overs = new OpenOvers();
    private final FloorWaits floorWaits = new FloorWaits();
    private final StandingEmergencies emergencies = new StandingEmergencies();
    private long lastId;

    OpenCalls(Supplier<Identities> identities, Counter dropped) {
        this.identities = identities;
        this.dropped = dropped;
    }

    /** A call's number is the microsecond at which its record was opened, so the table's key orders calls by time. */
    static long idAt(Instant moment) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, moment);
    }

    void onCall(
            Instant at,
            CallId id,
            CallKind kind,
            McpttId caller,
            @Nullable Talkgroup radio,
            Urgency urgency,
            List<Talkgroup> talkgroups) {
        OpenCall call = inProgress(at, id, caller, radio);
        call.start(kind, urgency);
        talkgroups.forEach(talkgroup -> byTalkgroup.put(talkgroup, call));
    }

    void onFailed(CallId id, Refusal refusal) {
        Optional.ofNullable(byId.get(id)).ifPresent(call -> call.refuse(refusal));
    }

    void onEvent(Instant at, GroupEvent event) {
        boolean isLoss = event.kind() == GroupEvent.Kind.SPEECH_LOST;
        // What happens to a group stands in the record of its call. Speech can be lost after that has ended.
        OpenCall call = event.call() != null ? byId.get(event.call()) : byGroup.get(event.group());
        if (call == null || NOT_PART_OF_A_CALL.contains(event.kind()) || (call.hasEnded() && !isLoss)) {
            return;
        }
        call.add(LadderStep.of(at, call.withoutUnsentStatus(event)));
        if (event.kind() == GroupEvent.Kind.CALL_ENDED) {
            call.end(at, event.sentence());
        }
    }

    void onLeg(CallId id, McpttId party, String callId, InetSocketAddress floorPort, CallHistory.Step protection) {
        OpenCall call = byId.get(id);
        if (call != null) {
            PartyInCall leg = new PartyInCall(call, party.uri());
            byFloorPort.put(floorPort, leg);
            claim(callId, unclaimed.claim(callId), leg);
            call.add(new LadderStep(protection, null));
        }
    }

    void onOver(Instant at, CallId id, @Nullable McpttId user, @Nullable Talkgroup radio, SpeechMeter meter) {
        Live.Party talker = Live.Party.of(user, radio, identities.get());
        if (!overs.rename(meter, talker)) {
            OpenCall call = radio != null ? inProgress(at, id, user, radio) : byId.get(id);
            if (call != null) {
                overs.add(meter, call, at, talker, Live.Side.of(radio != null), floorWaits.take(call, talker.id()));
            }
        }
    }

    void onFarEndReport(CallId id, CallHistory.Step report) {
        Optional.ofNullable(byId.get(id)).ifPresent(call -> call.add(new LadderStep(report, null)));
    }

    void onAccount(SpeechMeter meter, OverAccount account) {
        overs.settle(meter, account);
    }

    void onEmergency(EmergencyReport report) {
        emergencies.onReport(report);
        OpenCall call = byGroup.get(report.group());
        if (call != null && !call.hasEnded() && report.ending() == null) {
            call.mark(report.kind());
        }
    }

    void onRadio(Instant at, Talkgroup talkgroup, CallTrace.RadioSignal signal) {
        Optional.ofNullable(byTalkgroup.get(talkgroup))
                .ifPresent(call -> call.add(LadderStep.of(at, talkgroup, signal)));
    }

    void onInviteRefused(String callId, RefusedInvite refused) {
        unclaimed.explain(callId, refused);
    }

    void onSip(CapturedPacket packet, boolean sent) {
        SipMessage message = WireMessage.parse(packet.payload().array()).message();
        PartyInCall leg = byCallId.get(message.callId());
        if (leg != null) {
            leg.call().add(LadderStep.of(packet, message, leg.party(), sent));
        } else if (unclaimed.add(new Seen(packet, message, sent)) && sent && refusesInvite(message)) {
            recordRefusal(packet, message);
        }
    }

    void onFloor(CapturedPacket packet) {
        boolean sent = byFloorPort.containsKey(packet.from());
        PartyInCall leg = byFloorPort.get(sent ? packet.from() : packet.to());
        if (leg != null) {
            // Each is written anew if the datagram holds several, so that the capture has each once.
            List<FloorMessage> messages = FloorCodec.read(packet.payload()).messages();
            for (FloorMessage message : messages) {
                CapturedPacket own = messages.size() == 1
                        ? packet
                        : new CapturedPacket(packet.at(), packet.from(), packet.to(), FloorCodec.write(message));
                leg.call().add(LadderStep.of(own, message, leg.party(), sent));
                floorWaits.onMessage(leg.call(), leg.party(), message, sent, packet.at());
            }
        }
    }

    /** Brings the calls up to date, and gives those that have something to save. */
    List<OpenCall> review(Instant now, boolean stopping) {
        overs.collect(now, stopping);
        all.forEach(call -> {
            if (stopping || (!call.hasStarted() && !call.isTalking())) {
                call.end(now, stopping ? "The gateway was stopped." : "The radio's key-up led to no call.");
            }
        });
        Instant settled = now.minus(LINGER);
        if (all.removeIf(call -> call.endedBefore(settled) && !call.isTalking() && !call.hasChanged())) {
            forgetClosed();
        }
        return all.stream().filter(OpenCall::hasChanged).toList();
    }

    /** Frees memory, after a save has failed. */
    void freeMemory(Instant now) {
        if (all.stream().mapToLong(OpenCall::unsavedBytes).sum() > MAX_UNSAVED_BYTES) {
            all.forEach(OpenCall::dropUnsavedSteps);
        }
        all.stream()
                .filter(call -> call.endedBefore(now))
                .limit(Math.max(0, all.size() - MAX_CALLS / 2))
                .toList()
                .forEach(call -> {
                    all.remove(call);
                    dropped.increment();
                });
        forgetClosed();
    }

    private void forgetClosed() {
        Stream.of(byId, byGroup, byTalkgroup).forEach(index -> index.values().retainAll(all));
        byCallId.values().removeIf(leg -> !all.contains(leg.call()));
        byFloorPort.values().removeIf(leg -> !all.contains(leg.call()));
        floorWaits.keepOnly(all);
    }

    private void recordRefusal(CapturedPacket packet, SipMessage response) {
        UnclaimedInvites.Invite invite = unclaimed.claim(response.callId());
        if (all.size() >= MAX_CALLS) {
            dropped.increment();
            return;
        }
        RefusedInvite refused = invite.refused().orElseGet(() -> refusedBySipSide(response));
        McpttId caller = refused.caller();
        OpenCall call = open(packet.at(), refused.group(), caller, null);
        call.start(null, refused.urgency());
        call.refuse(refused.refusal());
        call.end(packet.at(), "");
        claim(
                response.callId(),
                invite,
                new PartyInCall(
                        call,
                        caller != null ? caller.uri() : packet.to().getAddress().getHostAddress()));
    }

    private void claim(String callId, UnclaimedInvites.Invite invite, PartyInCall leg) {
        byCallId.put(callId, leg);
        invite.messages()
                .forEach(
                        seen -> leg.call().add(LadderStep.of(seen.packet(), seen.message(), leg.party(), seen.sent())));
    }

    private OpenCall open(Instant at, String group, @Nullable McpttId caller, @Nullable Talkgroup radio) {
        long id = idAt(at);
        // Threads stamp their events slightly out of order. The numbers go back only if the clock has been set back.
        lastId = id > lastId || lastId - id > TimeUnit.SECONDS.toMicros(1) ? id : lastId + 1;
        OpenCall call = new OpenCall(
                lastId, at, group, Live.Party.of(caller, radio, identities.get()), Live.Side.of(radio != null));
        all.add(call);
        return call;
    }

    /** A radio's key-up opens the record of the call that it asks for. If it gets none, the next key-up opens another. */
    private OpenCall inProgress(Instant at, CallId id, @Nullable McpttId caller, @Nullable Talkgroup radio) {
        OpenCall call = byId.get(id);
        if (call == null || (call.hasEnded() && !call.hasStarted())) {
            call = open(at, Objects.toString(id.group(), ""), caller, radio);
            byId.put(id, call);
            if (id.group() != null) {
                byGroup.put(id.group(), call);
                emergencies.in(id.group()).forEach(call::mark);
            }
        }
        if (radio != null) {
            byTalkgroup.put(radio, call);
        }
        return call;
    }

    private static boolean refusesInvite(SipMessage message) {
        return !message.isRequest()
                && message.status() >= 300
                && message.status() != SESSION_TOO_SHORT
                && message.header("CSeq").orElse("").endsWith("INVITE");
    }

    private static RefusedInvite refusedBySipSide(SipMessage response) {
        String why = response.header("Warning")
                .map(warning ->
                        ": " + warning.substring(warning.indexOf('"') + 1).replaceFirst("\"$", ""))
                .orElse("");
        return new RefusedInvite(
                "",
                null,
                Urgency.NORMAL,
                new Refusal(
                        response.status(),
                        null,
                        "RFC 3261",
                        "The request was rejected or cancelled before it reached a group" + why
                                + ". Give this call's capture to the administrator of the system that sent it."));
    }
}
