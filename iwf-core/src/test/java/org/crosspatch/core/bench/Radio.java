package org.crosspatch.core.bench;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.driver.FloorFeedback;

/** One key-up, and what the floor told it. */
public final class Radio implements FloorFeedback {
    public final List<String> told = new ArrayList<>();
    public FakeBurst burst;
    private final boolean canBeStopped;

    Radio(boolean canBeStopped) {
        this.canBeStopped = canBeStopped;
    }

    @Override
    public boolean canStopTalker() {
        return canBeStopped;
    }

    @Override
    public void granted() {
        told.add("granted");
    }

    @Override
    public void queued() {
        told.add("queued");
    }

    @Override
    public void denied() {
        told.add("denied");
    }

    @Override
    public void revoked() {
        told.add("revoked");
    }
}
