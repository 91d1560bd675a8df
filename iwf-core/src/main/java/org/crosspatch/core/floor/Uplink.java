package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.time.Timer;

/** The floor control channel to the controlling server: who is who on it, and whether the server still answers. */
final class Uplink {
    /** Time for two rounds of Floor Requests, yet less than the default hold time, so that a split saves the over. */
    private static final Duration SILENCE_REPORT = Duration.ofSeconds(4);

    /** Less than a client's T101, after which it asks again. */
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(400);

    /** Two Floor Requests have gone unanswered by then. */
    private static final Duration SLOW_ANSWER = Duration.ofSeconds(1);

    private final FloorContext context;
    private final FloorParticipant server;
    private final boolean tracked;
    private final RandomGenerator random;
    private final Map<FloorParticipant, Integer> references = new HashMap<>();
    private final Timer silence;
    private final Timer slowAnswer;
    private final Timer paused;
    private final List<FloorMessage> backlog = new ArrayList<>();

    /** A non-controlling function is {@code tracked}: it names each user by Track Info. A participating one is a single participant. */
    Uplink(FloorContext context, FloorParticipant server, boolean tracked, RandomGenerator random) {
        this.context = context;
        this.server = server;
        this.tracked = tracked;
        this.random = random;
        this.silence = new Timer(context.loop());
        this.slowAnswer = new Timer(context.loop());
        this.paused = new Timer(context.loop());
    }

    FloorParticipant server() {
        return server;
    }

    boolean isTracked() {
        return tracked;
    }

    int ssrc() {
        return server.profile().ssrc();
    }

    /** Sends a Floor Request; {@code original} gives the fields that the gateway only passes on. */
    void request(FloorRequest request, FloorMessage original) {
        send(
                request,
                original.with(FloorField.PRIORITY, priorityOf(request))
                        .with(FloorField.USER, request.user())
                        .with(FloorField.INDICATOR, indicatorOf(request)));
        if (!silence.isRunning()) {
            slowAnswer.start(SLOW_ANSWER, context.policy()::onServerSlow);
            awaitAnswer(SILENCE_REPORT);
        }
    }

    void release(FloorRequest request) {
        send(
                request,
                FloorMessage.of(FloorMessage.Type.RELEASE)
                        .with(FloorField.USER, request.user())
                        .with(FloorField.INDICATOR, indicatorOf(request)));
    }

    /** Answers a grant that nobody here is waiting for any more. */
    void decline(FloorMessage granted) {
        server.deliver(FloorMessage.of(FloorMessage.Type.RELEASE)
                .with(FloorField.TRACK_INFO, granted.get(FloorField.TRACK_INFO).orElse(null)));
    }

    void send(FloorRequest from, FloorMessage message) {
        backlog.add(message.withAckWanted(false).with(FloorField.TRACK_INFO, tracked ? trackOf(from) : null));
        if (!paused.isRunning()) {
            resume();
        }
    }

    /** A request that overtook the re-INVITE about its emergency would be judged an ordinary one. Returns what ends the pause. */
    Runnable pause() {
        if (!paused.isRunning()) {
            paused.start(LONGEST_PAUSE, this::resume);
        }
        return this::resume;
    }

    void close() {
        stopWaiting();
        paused.stop();
        backlog.clear();
    }

    void acknowledge(FloorMessage message) {
        if (message.ackWanted()) {
            server.deliver(Announcements.ack(
                    message, tracked ? Announcements.FROM_NON_CONTROLLING : Announcements.FROM_PARTICIPATING));
        }
    }

    FloorReport report(FloorRequest talker, boolean dual) {
        return new FloorReport(dual, ssrc(), priorityOf(talker), talker.user(), trackOf(talker), indicatorOf(talker));
    }

    /** The requester that the last reference names, with the rest of the path to it. */
    Optional<FloorRequest> addressee(TrackInfo track) {
        FloorMessage path = FloorMessage.of(FloorMessage.Type.REQUEST)
                .with(FloorField.TRACK_INFO, track.pop().orElse(null));
        return references.entrySet().stream()
                .filter(entry -> entry.getValue() == track.lastReference())
                .findFirst()
                .map(entry -> FloorRequest.of(entry.getKey(), path));
    }

    void forget(FloorParticipant participant) {
        references.remove(participant);
    }

    /** The server has shown that it is alive. */
    void stopWaiting() {
        slowAnswer.stop();
        silence.stop();
    }

    private void resume() {
        paused.stop();
        backlog.forEach(server::deliver);
        backlog.clear();
    }

    private void awaitAnswer(Duration silentAtExpiry) {
        silence.start(SILENCE_REPORT, () -> {
            awaitAnswer(silentAtExpiry.plus(SILENCE_REPORT));
            context.policy().onServerSilent(silentAtExpiry);
        });
    }

    private int priorityOf(FloorRequest request) {
        return Math.min(request.priority(), server.profile().maxPriority());
    }

    private FloorIndicator indicatorOf(FloorRequest request) {
        return request.emergency() && !context.policy().indicator().has(FloorIndicator.EMERGENCY)
                ? FloorIndicator.EMERGENCY
                : context.policy().indicator();
    }

    private TrackInfo trackOf(FloorRequest request) {
        int reference = references.computeIfAbsent(request.participant(), participant -> unusedReference());
        TrackInfo below = request.track();
        if (below != null) {
            return below.push(reference);
        }
        return new TrackInfo(
                request.queueing() && server.profile().queueing(),
                request.participant().profile().participantType(),
                List.of(reference));
    }

    private int unusedReference() {
        int reference = random.nextInt(1, Integer.MAX_VALUE);
        return references.containsValue(reference) ? unusedReference() : reference;
    }
}
