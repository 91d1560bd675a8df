package org.crosspatch.web.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.util.Arrays;
import java.util.concurrent.Semaphore;

/** A request's body as it arrives, within its route's limit and within the memory that all large bodies share. */
final class BodyReader {
    /** Enough for the largest body. */
    static final int SHARED_BYTES = 40 << 20;

    /** A body of up to this size needs none of the shared memory, so a large upload cannot block ordinary requests. */
    private static final int OWN_BYTES = 64 << 10;

    private final Promise<byte[]> whole = Promise.promise();
    private final Semaphore shared;
    private final int limit;
    private byte[] bytes = new byte[0];
    private int length;
    private int borrowed;

    BodyReader(Semaphore shared, int limit) {
        this.shared = shared;
        this.limit = limit;
    }

    Future<byte[]> read(HttpServerRequest http) {
        String declared = http.getHeader("Content-Length");
        // Netty has refused a length that is not a number.
        if (declared != null && !makeRoom(Long.parseLong(declared.strip()))) {
            return whole.future();
        }
        http.handler(this::add);
        http.exceptionHandler(error -> whole.tryFail(new Failure(400, "The request was cut short. Send it again.")));
        http.endHandler(end -> {
            byte[] received = length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
            bytes = new byte[0];
            whole.tryComplete(received);
        });
        if ("100-continue".equalsIgnoreCase(http.getHeader("Expect"))) {
            http.response().writeContinue();
        }
        http.resume();
        return whole.future();
    }

    /** For when the request has been answered. */
    void release() {
        bytes = new byte[0];
        length = 0;
        shared.release(borrowed);
        borrowed = 0;
    }

    private void add(Buffer part) {
        if (!whole.future().isComplete() && makeRoom((long) length + part.length())) {
            part.getBytes(bytes, length);
            length += part.length();
        }
    }

    private boolean makeRoom(long needed) {
        if (needed > limit) {
            String size = limit >= 1 << 20 ? (limit >> 20) + " MB" : (limit >> 10) + " kB";
            whole.tryFail(new Failure(
                    413, "That is too large: the limit here is " + size + ". Check that it is the right file."));
            return false;
        }
        if (needed > bytes.length) {
            int capacity = (int) Math.min(limit, Math.max(needed, 2L * bytes.length));
            int more = Math.max(0, capacity - OWN_BYTES) - borrowed;
            if (!shared.tryAcquire(more)) {
                whole.tryFail(new Failure(503, "Another large upload is under way. Try again when it is done."));
                return false;
            }
            borrowed += more;
            bytes = Arrays.copyOf(bytes, capacity);
        }
        return true;
    }
}
