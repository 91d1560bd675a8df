package org.crosspatch.core.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;

/** The offers and answers of one leg (RFC 3264, TS 24.380 clause 14), applied to its ports. */
public final class OfferAnswer {
    private static final int AMR_WB_PAYLOAD_TYPE = 96;
    private static final int PACKET_MILLIS = 20;
    private static final int MAX_PACKET_MILLIS = 240;

    private final LegMedia media;
    private final PartnerSystem system;
    private final int highestPriority;
    private List<SpeechFormat> formats;
    private @Nullable Integer priority;
    private boolean queueing = true;
    private boolean sends = true;
    private boolean receives = true;

    OfferAnswer(LegMedia media, PartnerSystem system, int highestPriority) {
        this.media = media;
        this.system = system;
        this.highestPriority = highestPriority;
        this.formats = List.of(SpeechFormat.amrWb(AMR_WB_PAYLOAD_TYPE));
        this.priority = highestPriority > 0 ? highestPriority : null;
    }

    boolean queueing() {
        return queueing;
    }

    /** The highest floor priority that may be asked for on this leg. */
    int priority() {
        return priority != null ? priority : highestPriority;
    }

    /** A first offer. It repeats the caller's AMR-WB format, so that the frames pass untouched, and adds the system's radio codecs. */
    MediaDescription offer(@Nullable MediaDescription callersOffer) {
        SpeechFormat amrWb = Optional.ofNullable(callersOffer).map(MediaDescription::speech).stream()
                .flatMap(speech -> speech.formats().stream())
                .filter(format -> format.codec() == Codec.AMR_WB)
                .findFirst()
                .orElse(formats.get(0));
        List<SpeechFormat> offered = new ArrayList<>(List.of(amrWb));
        new TreeMap<>(system.lmrCodecs())
                .forEach((codec, name) ->
                        offered.add(new SpeechFormat(unusedPayloadType(offered), codec, name, false, List.of())));
        formats = List.copyOf(offered);
        return current(false);
    }

    /** A later offer. The gateway never holds a call, so it must not repeat the direction that answered a peer's hold (RFC 6337 5.3). */
    public MediaDescription offerAgain() {
        sends = true;
        receives = true;
        return current(false);
    }

    /** Promises no more queueing or priority than the controlling server has agreed to (TS 24.379 6.3.4.2.1). */
    void keepWithin(OfferAnswer server) {
        queueing &= server.queueing;
        priority = priority == null || server.priority == null
                ? null
                : Integer.valueOf(Math.min(priority, server.priority));
    }

    /** This side's description as it stands, which answers the last offer. */
    public MediaDescription current(boolean implicitRequestAccepted) {
        return new MediaDescription(
                new MediaDescription.Speech(
                        system.media().announced(media.speechAddress()),
                        formats,
                        PACKET_MILLIS,
                        receives,
                        sends,
                        system.protection().speech()),
                new MediaDescription.FloorControl(
                        system.media().announced(media.floorAddress()),
                        queueing,
                        priority,
                        false,
                        implicitRequestAccepted,
                        null,
                        null));
    }

    /** Takes an offer and connects the ports. False, with nothing changed, if it cannot be used. */
    public boolean takeOffer(MediaDescription offer) {
        return agree(offer, true);
    }

    boolean takeAnswer(MediaDescription answer) {
        return agree(answer, false);
    }

    private boolean agree(MediaDescription peer, boolean isOffer) {
        MediaDescription.Speech speech = peer.speech();
        SpeechFormat send = Offers.choose(peer, system).orElse(null);
        if (speech == null || send == null) {
            return false;
        }
        SpeechFormat own = isOffer
                ? send
                : formats.stream()
                        .filter(format -> format.codec() == send.codec())
                        .findFirst()
                        .orElse(send);
        Set<Integer> otherTypes = Stream.concat(formats.stream(), speech.formats().stream())
                .filter(format -> format.codec() != send.codec())
                .map(SpeechFormat::payloadType)
                .collect(Collectors.toUnmodifiableSet());
        formats = List.of(own);
        MediaDescription.FloorControl floor = peer.floor();
        queueing = floor != null && floor.queueing();
        Integer asked = floor == null ? null : floor.priority();
        // The parameter cannot say 0, so a member without a priority is answered without it.
        priority = asked == null || Math.min(asked, highestPriority) == 0
                ? null
                : Integer.valueOf(Math.min(asked, highestPriority));
        if (isOffer) {
            sends = speech.receives();
            receives = speech.sends();
        }
        int framesPerPacket = Math.max(
                1,
                Math.min(speech.packetMillis(), MAX_PACKET_MILLIS)
                        / send.codec().frameMillis());
        media.connect(new MediaAgreement(
                speech.address(),
                floor == null ? null : floor.address(),
                floor == null ? null : floor.floorSsrc(),
                send,
                own.payloadType(),
                framesPerPacket,
                speech.receives(),
                // Some peers have floor control on the port above their speech, and expect nothing else there.
                floor != null && floor.address().equals(speech.rtcp()) ? null : speech.rtcp(),
                otherTypes));
        return true;
    }

    private static int unusedPayloadType(List<SpeechFormat> used) {
        return IntStream.iterate(AMR_WB_PAYLOAD_TYPE, type -> type + 1)
                .filter(type -> used.stream().noneMatch(format -> format.payloadType() == type))
                .findFirst()
                .orElseThrow();
    }
}
