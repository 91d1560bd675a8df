package org.crosspatch.core.call;

import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;

/** Which session descriptions the gateway can work with. */
public final class Offers {
    private Offers() {}

    /** The first format that is AMR-WB, or a radio codec that the system is set up for. */
    static Optional<SpeechFormat> choose(MediaDescription description, PartnerSystem system) {
        MediaDescription.Speech speech = description.speech();
        return speech == null || speech.secure() != system.protection().speech()
                ? Optional.empty()
                : speech.formats().stream()
                        .filter(format -> format.codec() == Codec.AMR_WB
                                || system.lmrCodecs().containsKey(format.codec()))
                        .findFirst();
    }

    /** What is wrong with a message's offer, in a technician's words; empty if nothing is. */
    public static Optional<String> fault(Content content, @Nullable PartnerSystem system) {
        Set<Codec> lmrCodecs = system == null ? Set.of() : system.lmrCodecs().keySet();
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
        if (speech.secure() != (system != null && system.protection().speech())) {
            return Optional.of(
                    speech.secure()
                            ? "The caller offers encrypted speech (RTP/SAVP), and its system is not set up for that. Set protection.speech to required, and enter the group's key."
                            : "The caller offers speech in clear (RTP/AVP), and protection.speech is required of its system. Have it encrypt, or set that to off.");
        }
        return offer.floor() == null
                ? Optional.of(
                        "The caller offers no floor control, without which a group call cannot work. Have its system offer the MCPTT floor control line.")
                : Optional.empty();
    }
}
