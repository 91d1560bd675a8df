package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.bench.SpeechProbe;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SpeechOutlet;

/** Gives out the turns on one channel's transmitters: emergencies first, and otherwise in the order of asking. */
final class Transmitter {
    private final RadioChannel driver;
    private final Duration timeout;
    private final Loop loop;
    private final ChannelReports reports;
    private final SpeechProbe probe;
    private final Runnable onStuck;
    private final List<TransmitterOver> waiting = new ArrayList<>();
    private final Map<TalkgroupId, TransmitterOver> keyed = new LinkedHashMap<>();
    private boolean linkJustLost;

    Transmitter(
            RadioChannel driver,
            Duration timeout,
            Loop loop,
            ChannelReports reports,
            SpeechProbe probe,
            Runnable onStuck) {
        this.driver = driver;
        this.timeout = timeout;
        this.loop = loop;
        this.reports = reports;
        this.probe = probe;
        this.onStuck = onStuck;
    }

    Codec codec() {
        return driver.codec();
    }

    boolean isFull() {
        return waiting.size() >= SpeechOutlet.MAX_WAITING;
    }

    OutgoingOver begin(TalkgroupId talkgroup, Talker talker, OutgoingOver.Listener listener) {
        TransmitterOver over = new TransmitterOver(this, loop, reports, talkgroup, talker, listener);
        waiting.add(over);
        keyNext();
        return over;
    }

    /** Ends every over that is open now, once the driver, which is the caller, has returned. */
    void linkLost() {
        List<TransmitterOver> overs = overs();
        linkJustLost = true;
        loop.execute(() -> {
            overs.forEach(over -> over.cutOff("the link went down."));
            linkJustLost = false;
            keyNext();
        });
    }

    /** Ends every over at once. */
    void cutOff(String reason) {
        overs().forEach(over -> over.cutOff(reason));
    }

    /** Ends every over, with the link left as it is. */
    void unkey(String reason) {
        overs().forEach(over -> over.stop(reason));
    }

    void finished(TransmitterOver over) {
        waiting.remove(over);
        keyed.remove(over.talkgroup(), over);
        keyNext();
    }

    /** The driver has not confirmed that it unkeyed. Closing it is the one sure way left. */
    void stuck() {
        reports.transmitterProblem(
                "The driver did not confirm that the transmitter is off, so the channel was restarted.",
                "Check that the transmitter is off the air, and send the log to the driver's maker.");
        onStuck.run();
    }

    /** The waiting ones first, so that ending them in this order keys none. */
    private List<TransmitterOver> overs() {
        return Stream.concat(waiting.stream(), keyed.values().stream()).toList();
    }

    private void keyNext() {
        if (linkJustLost || (!keyed.isEmpty() && sharesOneTransmitter())) {
            return;
        }
        waiting.stream()
                .filter(over -> !keyed.containsKey(over.talkgroup()))
                .min(Comparator.comparing(over -> !over.isEmergency()))
                .ifPresent(over -> {
                    waiting.remove(over);
                    keyed.put(over.talkgroup(), over);
                    over.key(driver, timeout, probe);
                    keyNext();
                });
    }

    private boolean sharesOneTransmitter() {
        try {
            return driver.sharesOneTransmitter();
        } catch (RuntimeException | Error e) {
            reports.driverFault(e);
            return true;
        }
    }
}
