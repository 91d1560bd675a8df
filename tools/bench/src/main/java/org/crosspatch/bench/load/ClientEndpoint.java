package org.crosspatch.bench.load;

import java.util.List;
import java.util.OptionalLong;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.SentOver;

/** An MCPTT user, who asks for the floor before each over. */
public record ClientEndpoint(Client client) implements LoadEndpoint {
    @Override
    public Codec codec() {
        return Codec.AMR_WB;
    }

    @Override
    public Over say(List<byte[]> frames) {
        SentOver talk = client.talk(frames);
        return new Over() {
            @Override
            public OptionalLong startNanos() {
                return talk.hasStarted() ? OptionalLong.of(talk.startNanos()) : OptionalLong.empty();
            }

            @Override
            public boolean hasEnded() {
                return talk.isOver();
            }
        };
    }

    @Override
    public void listenWith(ArrivalRecorder recorder) {
        client.divertSpeech(packet -> {
            if (packet.marker()) {
                recorder.overBegins();
            }
            packet.frames().forEach(frame -> recorder.hear(frame, packet.arrivalNanos()));
        });
    }
}
