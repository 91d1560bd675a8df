package org.crosspatch.tetra.pei.at;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Gives the radio one command at a time, and hands each its result. Other lines may come in between. */
public final class CommandQueue {
    public static final Duration ANSWER_LIMIT = Duration.ofSeconds(3);

    private static final Duration BUSY_PAUSE = Duration.ofMillis(200);
    private static final int BUSY_ATTEMPTS = 5;

    /** Told the radio's refusal, or nothing if it said OK. */
    public interface Answer {
        Answer IGNORED = refusal -> {};

        void accept(Optional<CmeError> refusal);
    }

    private record Entry(Command command, BooleanSupplier wanted, Answer answer, int attempt) {}

    private final Consumer<byte[]> port;
    private final Runnable onSilence;
    /** Waits for the answer, or for a busy radio. */
    private final Timer timer;
    /** Short, as each user of the queue waits for its answer before it sends again. */
    private final Deque<Entry> waiting = new ArrayDeque<>();

    private @Nullable Entry outstanding;

    /** @param onSilence run when a command gets no answer, after every command has been forgotten */
    public CommandQueue(Loop loop, Consumer<byte[]> port, Runnable onSilence) {
        this.port = port;
        this.onSilence = onSilence;
        this.timer = new Timer(loop);
    }

    public void send(Command command, Answer answer) {
        sendIf(() -> true, command, answer);
    }

    /** For a command that keys the radio, and so must not go out, or be answered, once it is no longer wanted. */
    public void sendIf(BooleanSupplier wanted, Command command, Answer answer) {
        waiting.add(new Entry(command, wanted, answer, 1));
        sendNext();
    }

    /** Ahead of all that wait. */
    public void sendFirst(Command command, Answer answer) {
        waiting.addFirst(new Entry(command, () -> true, answer, 1));
        sendNext();
    }

    /** False if no command was waiting for a result. */
    public boolean onResult(RadioLine.Result result) {
        Entry done = outstanding;
        if (done == null) {
            return false;
        }
        outstanding = null;
        if (result.equals(CmeError.BUSY) && done.attempt() < BUSY_ATTEMPTS) {
            waiting.addFirst(new Entry(done.command(), done.wanted(), done.answer(), done.attempt() + 1));
            timer.start(BUSY_PAUSE, this::sendNext);
            return true;
        }
        timer.stop();
        if (done.wanted().getAsBoolean()) {
            done.answer().accept(result instanceof CmeError refusal ? Optional.of(refusal) : Optional.empty());
        }
        sendNext();
        return true;
    }

    /** Forgets every command; none of them is answered. */
    public void clear() {
        timer.stop();
        waiting.clear();
        outstanding = null;
    }

    private void sendNext() {
        while (!timer.isRunning() && !waiting.isEmpty()) {
            Entry next = waiting.remove();
            if (next.wanted().getAsBoolean()) {
                outstanding = next;
                timer.start(ANSWER_LIMIT, () -> {
                    clear();
                    onSilence.run();
                });
                port.accept(next.command().toBytes());
            }
        }
    }
}
