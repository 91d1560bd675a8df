package org.crosspatch.operations.live;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.operations.status.ActionResult;

/** Tools for testing the way to one MCPTT system. */
public final class SystemTools {
    private static final Duration TEST_TIMEOUT = Duration.ofSeconds(15);
    private static final int MAX_TESTS = 2;

    private final EngineControl engine;
    private final Semaphore tests = new Semaphore(MAX_TESTS);

    public SystemTools(EngineControl engine) {
        this.engine = engine;
    }

    /** Says how far a request gets under the settings in force. It starts no call. */
    public ActionResult test(String system) throws RefusedException {
        if (!tests.tryAcquire()) {
            throw new RefusedException(
                    Reason.CONFLICT, MAX_TESTS + " tests are running already. Try again in a few seconds.");
        }
        try {
            return EngineControl.await(engine.testSystem(system), TEST_TIMEOUT)
                    .orElseThrow(LiveState::noAnswer)
                    .orElseThrow(() -> new RefusedException(
                            Reason.NOT_FOUND, "There is no system called " + system + ". Save it first."));
        } finally {
            tests.release();
        }
    }
}
