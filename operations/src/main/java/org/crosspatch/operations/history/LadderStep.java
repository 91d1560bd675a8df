package org.crosspatch.operations.history;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.operations.history.CallHistory.Step;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** One step of a call's ladder, in a technician's words, with the packet that it stands for if there is one. */
record LadderStep(Step step, @Nullable CapturedPacket packet) {
    private static final int MAX_LABEL = 60;
    private static final int MAX_SIP_TEXT = 8000;
    private static final int CANCELLED = 487;

    private static final Set<GroupEvent.Kind> TROUBLE = EnumSet.of(
            GroupEvent.Kind.REFUSED,
            GroupEvent.Kind.FLOOR_DENIED,
            GroupEvent.Kind.FLOOR_REVOKED,
            GroupEvent.Kind.SPEECH_LOST);

    static LadderStep of(Instant at, GroupEvent event) {
        return new LadderStep(
                new Step(
                        at,
                        Step.Kind.NOTE,
                        Step.GATEWAY,
                        Step.GATEWAY,
                        words(event.kind()),
                        event.sentence(),
                        TROUBLE.contains(event.kind())),
                null);
    }

    static LadderStep of(Instant at, Talkgroup talkgroup, CallTrace.RadioSignal signal) {
        boolean sent =
                signal == CallTrace.RadioSignal.TRANSMITTER_ON || signal == CallTrace.RadioSignal.TRANSMITTER_OFF;
        String label = signal == CallTrace.RadioSignal.RELEASE ? "Radio unkeys" : words(signal);
        return new LadderStep(
                arrow(
                        at,
                        Step.Kind.RADIO,
                        "Channel " + talkgroup.channel(),
                        sent,
                        label,
                        "On " + talkgroup + ".",
                        false),
                null);
    }

    static LadderStep of(CapturedPacket packet, SipMessage message, String party, boolean sent) {
        CapturedPacket safe = packet.with(SipRedactor.redact(packet.payload().array()));
        String label = message.isRequest()
                ? message.method()
                : message.startLine().substring(message.startLine().indexOf(' ') + 1);
        boolean trouble = !message.isRequest() && message.status() >= 300 && message.status() != CANCELLED;
        String text = new String(safe.payload().array(), StandardCharsets.UTF_8);
        return new LadderStep(
                arrow(packet.at(), Step.Kind.SIP, party, sent, cut(label, MAX_LABEL), cut(text, MAX_SIP_TEXT), trouble),
                safe);
    }

    static LadderStep of(CapturedPacket packet, FloorMessage message, String party, boolean sent) {
        String detail = Stream.of(
                        message.get(FloorField.GRANTED_PARTY).map(talker -> "The talker is " + talker + "."),
                        message.get(FloorField.USER).map(user -> "For " + user + "."),
                        message.get(FloorField.PRIORITY).map(priority -> "Priority " + priority + "."),
                        message.get(FloorField.REJECT_CAUSE)
                                .map(cause -> "The cause: " + cause.explain(message.type()) + "."),
                        Optional.of("Emergency.")
                                .filter(any -> message.indicator().has(FloorIndicator.EMERGENCY)))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
        boolean trouble = message.type() == FloorMessage.Type.DENY || message.type() == FloorMessage.Type.REVOKE;
        return new LadderStep(
                arrow(packet.at(), Step.Kind.FLOOR, party, sent, "Floor " + words(message.type()), detail, trouble),
                packet);
    }

    int bytes() {
        return step.detail().length() + (packet == null ? 0 : packet.payload().limit());
    }

    private static Step arrow(
            Instant at, Step.Kind kind, String party, boolean sent, String label, String detail, boolean trouble) {
        return new Step(at, kind, sent ? Step.GATEWAY : party, sent ? party : Step.GATEWAY, label, detail, trouble);
    }

    private static String words(Enum<?> constant) {
        return constant.name().charAt(0)
                + constant.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static String cut(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }
}
