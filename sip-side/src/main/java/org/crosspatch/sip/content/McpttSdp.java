package org.crosspatch.sip.content;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpMedia;
import org.crosspatch.sip.stack.sdp.SdpOrigin;
import org.jspecify.annotations.Nullable;

/** Session descriptions to and from the core's view of them. */
public final class McpttSdp {
    private final SpeechLine speechLine;

    /** @param lmrCodecs the radio codecs that may be offered, by their SDP encoding name */
    public McpttSdp(Map<String, Codec> lmrCodecs) {
        speechLine = new SpeechLine(lmrCodecs);
    }

    /** Of several audio lines it takes the first plain one, or else the first. */
    public MediaDescription read(Sdp sdp) {
        return new MediaDescription(
                sdp.media().stream()
                        .flatMap(line -> speechLine.read(sdp, line).stream())
                        .min(Comparator.comparing(MediaDescription.Speech::secure))
                        .orElse(null),
                sdp.media().stream()
                        .flatMap(line -> FloorLine.read(sdp, line).stream())
                        .findFirst()
                        .orElse(null));
    }

    /** An answer has exactly the offer's media lines, in their order. */
    public Sdp answer(MediaDescription own, Sdp offer, SdpOrigin origin) {
        return origin.describe(address(own), inPlaceOf(offer, own, false));
    }

    /** A later offer keeps each media line where it was before (RFC 3264 section 8). */
    public Sdp offer(MediaDescription own, @Nullable Sdp previous, SdpOrigin origin) {
        return origin.describe(
                address(own), inPlaceOf(previous == null ? new Sdp(List.of(), List.of()) : previous, own, true));
    }

    private List<SdpMedia> inPlaceOf(Sdp layout, MediaDescription own, boolean mayAdd) {
        List<SdpMedia> lines =
                new ArrayList<>(layout.media().stream().map(SdpMedia::declined).toList());
        BiConsumer<SdpMedia, Function<SdpMedia, Optional<?>>> place = (line, reader) -> {
            OptionalInt slot = IntStream.range(0, layout.media().size())
                    .filter(i -> reader.apply(layout.media().get(i)).isPresent())
                    .findFirst();
            if (slot.isPresent()) {
                lines.set(slot.getAsInt(), line);
            } else if (mayAdd) {
                lines.add(line);
            }
        };
        if (own.speech() != null) {
            boolean secure = own.speech().secure();
            place.accept(
                    SpeechLine.write(own.speech()),
                    line -> speechLine.read(layout, line).filter(speech -> speech.secure() == secure));
        }
        if (own.floor() != null) {
            place.accept(FloorLine.write(own.floor(), address(own)), line -> FloorLine.read(layout, line));
        }
        return lines;
    }

    private static InetAddress address(MediaDescription own) {
        if (own.speech() != null) {
            return own.speech().address().getAddress();
        }
        return own.floor() == null
                ? InetAddress.getLoopbackAddress()
                : own.floor().address().getAddress();
    }
}
