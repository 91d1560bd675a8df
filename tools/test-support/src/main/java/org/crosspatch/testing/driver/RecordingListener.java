package org.crosspatch.testing.driver;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.driver.Transmission;

/** Keeps what a driver says about one transmission. */
public final class RecordingListener implements Transmission.Listener {
    private final List<String> events = new ArrayList<>();
    private String failure = "";
    private String impairment = "";

    /** The words {@code ready}, {@code impaired}, {@code restored}, {@code ended} and {@code failed}, in the order they came. */
    public List<String> events() {
        return events;
    }

    /** The reason given with {@code failed}, or empty. */
    public String failure() {
        return failure;
    }

    /** The problem and remedy last given with {@code impaired}, or empty. */
    public String impairment() {
        return impairment;
    }

    @Override
    public void ready() {
        events.add("ready");
    }

    @Override
    public void impaired(String problem, String remedy) {
        events.add("impaired");
        impairment = problem + " " + remedy;
    }

    @Override
    public void restored() {
        events.add("restored");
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
