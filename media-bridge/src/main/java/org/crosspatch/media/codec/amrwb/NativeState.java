package org.crosspatch.media.codec.amrwb;

import com.sun.jna.Pointer;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A codec's memory on the C heap: freed exactly once, even if its owner forgets, and never used afterwards. */
final class NativeState {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Pointer pointer;
    private final Cleaner.Cleanable freeing;
    private boolean closed;

    NativeState(@Nullable Pointer allocated, Consumer<Pointer> free) {
        Pointer memory = Objects.requireNonNull(allocated, "No memory is left for an AMR-WB codec");
        pointer = memory;
        freeing = CLEANER.register(this, () -> free.accept(memory));
    }

    /** The caller must keep this object reachable until its native call returns. */
    Pointer pointer() {
        if (closed) {
            throw new IllegalStateException("This AMR-WB codec is closed");
        }
        return pointer;
    }

    void close() {
        closed = true;
        freeing.clean();
    }
}
