package org.crosspatch.analog.console;

import org.crosspatch.core.driver.Transmission;
import org.crosspatch.toolkit.link.StandingFaults;
import org.jspecify.annotations.Nullable;

/** Tells the over in progress when the console has the call on hold, and so hears none of it. */
final class HoldReporter {
    private @Nullable StandingFaults current;
    private boolean held;

    void onHold(boolean on) {
        held = on;
        report();
    }

    /** The listener to give to the talk path. */
    Transmission.Listener watch(Transmission.Listener over) {
        return new Transmission.Listener() {
            @Override
            public void ready() {
                current = StandingFaults.of(over);
                report();
                over.ready();
            }

            @Override
            public void ended() {
                current = null;
                over.ended();
            }

            @Override
            public void failed(String reason) {
                current = null;
                over.failed(reason);
            }
        };
    }

    private void report() {
        if (current != null && held) {
            current.set(
                    this,
                    "The console has the call on hold, or has set it to send only.",
                    "Take the call off hold at the console.");
        } else if (current != null) {
            current.clear(this);
        }
    }
}
