package org.crosspatch.p25.issi;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.sip.stack.message.SipMessage;

/** Another RFSS, and whether it is there. Anything that it sends is a sign of life, even a refusal of the poll. */
final class PeerRfss {
    private final IssiContext context;
    private final Rfss name;
    private final InetSocketAddress address;
    private final Consumer<PeerRfss> onChange;
    private final Timer poll;
    private final Timer silence;
    private final Duration period;
    private final Duration silenceLimit;
    private final boolean supervised;
    private boolean reachable;

    PeerRfss(IssiContext context, Rfss name, InetSocketAddress address, Consumer<PeerRfss> onChange) {
        this.context = context;
        this.name = name;
        this.address = address;
        this.onChange = onChange;
        this.poll = context.timer();
        this.silence = context.timer();
        this.period = context.get(IssiSettings.HEARTBEAT);
        this.silenceLimit =
                period.multipliedBy(context.get(IssiSettings.MISSED_HEARTBEATS)).plus(period.dividedBy(2));
        this.supervised = context.get(IssiSettings.SUPERVISE);
    }

    Rfss name() {
        return name;
    }

    InetSocketAddress address() {
        return address;
    }

    boolean isReachable() {
        return reachable;
    }

    void start() {
        if (supervised) {
            silence.start(silenceLimit, this::lost);
            poll();
        } else {
            heard();
        }
    }

    void heard() {
        if (supervised) {
            silence.start(silenceLimit, this::lost);
        }
        if (!reachable) {
            reachable = true;
            onChange.accept(this);
        }
    }

    /** Sends a request; the listener hears final responses only. */
    void request(SipMessage request, Consumer<SipMessage> onAnswer) {
        context.sip().request(address, request, response -> {
            if (!response.isLocal()) {
                heard();
            }
            if (response.status() >= 200) {
                onAnswer.accept(response);
            }
        });
    }

    void stop() {
        poll.stop();
        silence.stop();
        reachable = false;
    }

    @Override
    public String toString() {
        return name + " at " + P25Settings.format(address);
    }

    private void poll() {
        poll.start(period, this::poll);
        request(context.messages().options(name), response -> {});
    }

    private void lost() {
        reachable = false;
        onChange.accept(this);
    }
}
