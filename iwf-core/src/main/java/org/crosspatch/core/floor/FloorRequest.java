package org.crosspatch.core.floor;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.TalkPermit;
import org.crosspatch.core.signalling.part.FloorReport;
import org.jspecify.annotations.Nullable;

/**
 * One request for the floor, queued or granted.
 *
 * @param track the path to a user behind a non-controlling function
 * @param emergency whether it is a radio's, with the emergency flag set
 * @param queueing whether the requester can wait in a queue
 */
record FloorRequest(
        FloorParticipant participant,
        @Nullable TrackInfo track,
        McpttId user,
        int ssrc,
        int priority,
        boolean emergency,
        boolean queueing) {
    static FloorRequest of(FloorParticipant participant, FloorMessage message) {
        FloorParticipant.Profile profile = participant.profile();
        TrackInfo track = message.get(FloorField.TRACK_INFO).orElse(null);
        boolean speaksForOthers = participant.kind() == Speaker.Kind.GROUP;
        return new FloorRequest(
                participant,
                track,
                speaksForOthers ? message.get(FloorField.USER).orElse(profile.user()) : profile.user(),
                message.ssrc() != 0 ? message.ssrc() : profile.ssrc(),
                Math.min(message.get(FloorField.PRIORITY).orElse(0), profile.maxPriority()),
                participant.kind() == Speaker.Kind.RADIO && message.indicator().has(FloorIndicator.EMERGENCY),
                track != null ? track.queueing() : profile.queueing());
    }

    static FloorRequest of(FloorParticipant group, FloorReport report) {
        return new FloorRequest(
                group,
                report.trackInfo(),
                report.user(),
                report.ssrc(),
                Math.min(report.priority(), group.profile().maxPriority()),
                false,
                false);
    }

    /** One leg carries many users, so the references count too. A message without them speaks for the whole leg. */
    boolean isFromSameRequesterAs(FloorRequest other) {
        return participant.equals(other.participant)
                && (track == null || other.track == null || track.references().equals(other.track.references()));
    }

    boolean isRadio() {
        return participant.kind() == Speaker.Kind.RADIO;
    }

    TalkPermit permit(boolean overriding, @Nullable Integer upstreamSsrc) {
        return new TalkPermit(participant, user, ssrc, emergency, priority, overriding, upstreamSsrc);
    }
}
