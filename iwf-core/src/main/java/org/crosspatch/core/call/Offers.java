package org.crosspatch.core.call;

import java.util.Collection;
import java.util.Optional;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;

/** Which session descriptions the gateway can work with. */
public final class Offers {
    private Offers() {}

    /** The first format that is AMR-WB, or a radio codec that the system is set up for. */
    static Optional<SpeechFormat> choose(MediaDescription description, PartnerSystem system) {
        MediaDescription.Speech speech = description.speech();
        return speech == null
                ? Optional.empty()
                : speech.formats().stream()
                        .filter(format -> format.codec() == Codec.AMR_WB
                                || system.lmrCodecs().containsKey(format.codec()))
                        .findFirst();
    }

    /** What is wrong with a message's offer, in a technician's words; empty if nothing is. */
    public static Optional<String> fault(Content content, Collection<Codec> lmrCodecs) {
        MediaDescription offer = content.find(MediaDescription.class).orElse(null);
        MediaDescription.Speech speech = offer == null ? null : offer.speech();
        if (offer == null
                || speech == null
                || speech.formats().stream()
                        .map(SpeechFormat::codec)
                        .noneMatch(codec -> codec == Codec.AMR_WB || lmrCodecs.contains(codec))) {
            return Optional.of(
                    "The caller offers no speech codec that the gateway can use. Have its system offer AMR-WB, or name its radio codec under lmr-codecs.");
        }
        return offer.floor() == null
                ? Optional.of(
                        "The caller offers no floor control, without which a group call cannot work. Have its system offer the MCPTT floor control line.")
                : Optional.empty();
    }
}
