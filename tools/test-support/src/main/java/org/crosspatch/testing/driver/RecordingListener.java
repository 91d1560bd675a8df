package org.crosspatch.testing.driver;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.driver.Transmission;

/** Keeps what a driver says about one transmission. */
public final class RecordingListener implements Transmission.Listener {
    private final List<String> events = new ArrayList<>();
    private String failure = "";

    /** The words {@code ready}, {@code ended} and {@code failed}, in the order they came. */
    public List<String> events() {
        return events;
    }

    /** The reason given with {@code failed}, or empty. */
    public String failure() {
        return failure;
    }

    @Override
    public void ready() {
        events.add("ready");
    }

    @Override
    public void ended() {
        events.add("ended");
    }

    @Override
    public void failed(String reason) {
        events.add("failed");
        failure = reason;
    }
}
