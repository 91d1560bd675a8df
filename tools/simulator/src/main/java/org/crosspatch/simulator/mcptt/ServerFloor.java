package org.crosspatch.simulator.mcptt;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** A plain floor control server for one leg: first come, first served, and the server's own users come before all. */
final class ServerFloor {
    private static final int LONGEST_OVER_SECONDS = 180;

    private final MediaSockets ports;
    private final OverRecorder recorder;
    private final Timer granting;
    private final AtomicInteger framesWithoutFloor = new AtomicInteger();
    private volatile Duration grantDelay = Duration.ZERO;
    private volatile boolean denying;
    private volatile boolean wantsAcks;
    private volatile boolean echoing;

    /** The request that holds the floor, or will once {@link #granting} has run out. */
    private @Nullable FloorMessage claim;

    private @Nullable OwnTalker own;
    private boolean awaitingReport;
    private int sequenceNumber;

    private record OwnTalker(McpttId user, boolean emergency, int ssrc, SentOver talk) {}

    ServerFloor(Loop loop, MediaSockets ports, OverRecorder recorder) {
        this.ports = ports;
        this.recorder = recorder;
        this.granting = new Timer(loop);
    }

    void grantAfter(Duration delay) {
        grantDelay = delay;
    }

    void deny(boolean state) {
        denying = state;
    }

    void askForAcks() {
        wantsAcks = true;
    }

    void echo(boolean state) {
        echoing = state;
    }

    int framesWithoutFloor() {
        return framesWithoutFloor.get();
    }

    /** A group that says somebody is talking in it gets no decision until it has said who. */
    void open(boolean somebodyTalks) {
        awaitingReport = somebodyTalks && claim == null;
        if (!somebodyTalks && claim == null) {
            announce();
        }
    }

    void close() {
        granting.stop();
        claim = null;
        awaitingReport = false;
        if (own != null) {
            own.talk().stop(SentOver.Outcome.CALL_ENDED);
            own = null;
        }
    }

    void onReport(FloorReport report) {
        awaitingReport = false;
        claim = FloorMessage.of(FloorMessage.Type.REQUEST)
                .with(FloorField.USER, report.user())
                .with(FloorField.PRIORITY, report.priority())
                .with(FloorField.TRACK_INFO, report.trackInfo())
                .with(FloorField.INDICATOR, report.indicator());
        grant();
    }

    void onRequest(FloorMessage request) {
        if (denying || own != null || (claim != null && !isFromClaimant(request))) {
            ports.send(answer(request, FloorMessage.Type.DENY)
                    .with(FloorField.REJECT_CAUSE, RejectCause.DENY_ANOTHER_HAS_FLOOR));
            return;
        }
        boolean isNew = claim == null;
        claim = request;
        if (isNew) {
            granting.start(grantDelay, this::grant);
        } else if (!granting.isRunning()) {
            grant();
        }
    }

    void onRelease(FloorMessage release) {
        if (!isFromClaimant(release)) {
            if (claim == null) {
                announce();
            }
            return;
        }
        granting.stop();
        claim = null;
        recorder.end();
        carryOn();
    }

    void onSpeech(SpeechPacket packet) {
        boolean permitted = awaitingReport || (claim != null && !granting.isRunning()) || recorder.trails(packet);
        if (!permitted) {
            framesWithoutFloor.addAndGet(packet.frames().size());
            return;
        }
        recorder.add(packet);
        if (echoing) {
            ports.send(packet.ssrc(), packet.timestamp(), packet.marker(), packet.frames());
        }
    }

    void grantNow() {
        if (granting.isRunning()) {
            granting.stop();
            grant();
        }
    }

    void revoke(RejectCause cause) {
        if (claim != null) {
            ports.send(answer(claim, FloorMessage.Type.REVOKE).with(FloorField.REJECT_CAUSE, cause));
        }
    }

    /** One of the server's own users talks, as soon as the gateway has given up the floor. */
    void talk(McpttId user, boolean emergency, SentOver talk) {
        if (own != null) {
            talk.stop(SentOver.Outcome.DENIED);
            return;
        }
        own = new OwnTalker(user, emergency, ThreadLocalRandom.current().nextInt(), talk);
        if (claim == null) {
            carryOn();
        } else {
            revoke(RejectCause.REVOKE_PRE_EMPTED);
        }
    }

    private void carryOn() {
        announce();
        if (own != null) {
            own.talk().start(own.ssrc(), () -> {
                own = null;
                announce();
            });
        }
    }

    private void grant() {
        FloorMessage request = Objects.requireNonNull(claim);
        recorder.rename(request.get(FloorField.USER).orElse(null), McpttEndpoint.isEmergency(request));
        ports.send(answer(request, FloorMessage.Type.GRANTED)
                .with(FloorField.DURATION_SECONDS, LONGEST_OVER_SECONDS)
                .with(FloorField.PRIORITY, request.get(FloorField.PRIORITY).orElse(0)));
    }

    private void announce() {
        FloorMessage state = own == null
                ? FloorMessage.of(FloorMessage.Type.IDLE)
                : FloorMessage.of(FloorMessage.Type.TAKEN)
                        .with(FloorField.GRANTED_PARTY, own.user())
                        .with(FloorField.MAY_REQUEST, true)
                        .with(FloorField.TALKER_SSRC, own.ssrc())
                        .with(FloorField.INDICATOR, McpttEndpoint.indicator(own.emergency()));
        sequenceNumber = (sequenceNumber + 1) & 0xFFFF;
        ports.send(state.with(FloorField.SEQUENCE_NUMBER, sequenceNumber).withAckWanted(wantsAcks));
    }

    private FloorMessage answer(FloorMessage request, FloorMessage.Type type) {
        return FloorMessage.of(type)
                .with(FloorField.TRACK_INFO, request.get(FloorField.TRACK_INFO).orElse(null))
                .with(FloorField.INDICATOR, request.indicator())
                .withAckWanted(wantsAcks);
    }

    private boolean isFromClaimant(FloorMessage message) {
        return claim != null && path(claim).equals(path(message));
    }

    private static List<Integer> path(FloorMessage message) {
        return message.get(FloorField.TRACK_INFO).map(TrackInfo::references).orElse(List.of());
    }
}
