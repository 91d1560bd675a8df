package org.crosspatch.web.api;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.operations.live.MonitorAudioQueue;
import org.crosspatch.web.http.Reply;

/** A channel's speech as a WAV file without end. What a slow listener cannot take is dropped. */
final class AudioStream implements Reply {
    private static final int TICK_MILLIS = 40;
    private static final int TICKS_BETWEEN_CHECKS = 125;
    private static final int MAX_QUEUED_BYTES = 32 << 10;
    private static final int UNKNOWN_LENGTH = -1;

    private final MonitorAudioQueue listener;
    private final BooleanSupplier stillAllowed;
    private int ticks;
    private boolean quiet = true;

    AudioStream(MonitorAudioQueue listener, BooleanSupplier stillAllowed) {
        this.listener = listener;
        this.stillAllowed = stillAllowed;
    }

    @Override
    public void send(HttpServerResponse response) {
        Vertx vertx = Vertx.currentContext().owner();
        // Set first, so that the listener is closed however the stream ends.
        vertx.setPeriodic(TICK_MILLIS, timer -> {
            if (response.closed() || response.ended()) {
                vertx.cancelTimer(timer);
                listener.close();
            } else {
                tick(vertx, response);
            }
        });
        response.setChunked(true)
                .setWriteQueueMaxSize(MAX_QUEUED_BYTES)
                .putHeader("Content-Type", "audio/wav")
                .write(header());
    }

    private void tick(Vertx vertx, HttpServerResponse response) {
        Buffer speech = waiting();
        quiet &= speech.length() == 0;
        if (++ticks % TICKS_BETWEEN_CHECKS == 0) {
            if (quiet) {
                // One silent sample keeps the connection from being closed as idle.
                speech.appendShortLE((short) 0);
            }
            quiet = true;
            vertx.executeBlocking(stillAllowed::getAsBoolean).onSuccess(allowed -> {
                if (!allowed && !response.ended()) {
                    response.end();
                }
            });
        }
        if (speech.length() > 0 && !response.writeQueueFull()) {
            response.write(speech);
        }
    }

    private Buffer waiting() {
        Buffer speech = Buffer.buffer();
        try {
            for (MonitorAudioQueue.Frame frame = listener.next(Duration.ZERO);
                    frame != null;
                    frame = listener.next(Duration.ZERO)) {
                byte[] pcm = new byte[frame.pcm().remaining()];
                frame.pcm().duplicate().get(pcm);
                speech.appendBytes(pcm);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return speech;
    }

    /** Linear PCM, one channel, 16 bits. */
    private static Buffer header() {
        return Buffer.buffer("RIFF")
                .appendIntLE(UNKNOWN_LENGTH)
                .appendString("WAVEfmt ")
                .appendIntLE(16)
                .appendShortLE((short) 1)
                .appendShortLE((short) 1)
                .appendIntLE(ChannelTools.SAMPLE_RATE)
                .appendIntLE(ChannelTools.SAMPLE_RATE * 2)
                .appendShortLE((short) 2)
                .appendShortLE((short) 16)
                .appendString("data")
                .appendIntLE(UNKNOWN_LENGTH);
    }
}
