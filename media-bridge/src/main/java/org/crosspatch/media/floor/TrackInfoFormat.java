package org.crosspatch.media.floor;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.floor.message.TrackInfo;

/** Track Info (8.2.3.13): queueing capability, the participant type padded to a word, then the references. */
final class TrackInfoFormat {
    private static final int WORD = 4;

    private TrackInfoFormat() {}

    /** One edition's wording counts only the capability and the references, which leaves a length of 4n + 1. */
    static int trueLength(int statedLength, int typeLength) {
        return statedLength % WORD == 1 ? statedLength + 1 + FloorFields.padded(typeLength) : statedLength;
    }

    static Optional<TrackInfo> read(ByteBuffer in) {
        boolean queueing = in.get() != 0;
        int typeLength = in.get() & 0xFF;
        int count = (in.remaining() - FloorFields.padded(typeLength)) / WORD;
        if (count < 1 || count > TrackInfo.MAX_REFERENCES) {
            return Optional.empty();
        }
        String type = FloorText.read(in.slice(in.position(), typeLength));
        in.position(in.position() + FloorFields.padded(typeLength));
        return Optional.of(new TrackInfo(
                queueing, type, Stream.generate(in::getInt).limit(count).toList()));
    }

    static void write(ByteBuffer out, TrackInfo track) {
        int roomForType =
                (out.remaining() - 2) / WORD * WORD - WORD * track.references().size();
        ByteBuffer type = ByteBuffer.allocate(roomForType);
        FloorText.write(type, track.participantType());
        out.put((byte) (track.queueing() ? 1 : 0)).put((byte) type.position());
        out.put(type.array(), 0, FloorFields.padded(type.position()));
        track.references().forEach(out::putInt);
    }
}
