package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.Severity;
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
        if (waiting.contains(over) && !keyed.isEmpty()) {
            listener.queued(busyWithAnother(talkgroup).orElseGet(reports.losses()::busyWithEarlierOver));
        }
        return over;
    }

    /** Why a talkgroup cannot have the transmitter, if another has it. */
    Optional<Loss> busyWithAnother(TalkgroupId talkgroup) {
        return keyed.keySet().stream()
                .filter(other -> !other.equals(talkgroup) && isShared())
                .findFirst()
                .map(reports.losses()::busyWith);
    }

    /** Ends every over that is open now, once the driver, which is the caller, has returned. */
    void linkLost(Loss why) {
        List<TransmitterOver> overs = overs();
        overs.forEach(over -> over.fail(why));
        linkJustLost = true;
        loop.execute(() -> {
            overs.forEach(over -> over.cutOff(why));
            linkJustLost = false;
            keyNext();
        });
    }

    /** Ends every over at once. */
    void cutOff(Loss why) {
        overs().forEach(over -> over.cutOff(why));
    }

    /** Ends every over, with the link left as it is. The answer is why the driver has not confirmed that, if it has not. */
    CompletableFuture<Optional<Loss>> unkey(Loss why) {
        CompletableFuture<Optional<Loss>> all = CompletableFuture.completedFuture(Optional.empty());
        for (TransmitterOver over : overs()) {
            over.giveUp(why);
            all = all.thenCombine(over.whenDone(), (first, next) -> first.or(() -> next));
        }
        return all;
    }

    void finished(TransmitterOver over) {
        waiting.remove(over);
        keyed.remove(over.talkgroup(), over);
        keyNext();
    }

    /** The driver has not confirmed that it unkeyed. Closing it is the one sure way left. */
    void stuck() {
        Loss why = reports.losses().restarted();
        reports.transmitterProblem(Severity.MAJOR, why.problem(), why.remedy());
        onStuck.run();
    }

    /** The waiting ones first, so that ending them in this order keys none. */
    private List<TransmitterOver> overs() {
        return Stream.concat(waiting.stream(), keyed.values().stream()).toList();
    }

    /** Keys what can be keyed now, and makes way for an emergency that cannot. */
    void keyNext() {
        if (linkJustLost) {
            return;
        }
        if (!keyed.isEmpty() && isShared()) {
            makeWayForEmergency(keyed.values().iterator().next());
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

    /** Within one talkgroup, floor control has settled the order. */
    private void makeWayForEmergency(TransmitterOver current) {
        waiting.stream()
                .filter(over -> over.isEmergency()
                        && !current.isEmergency()
                        && !over.talkgroup().equals(current.talkgroup()))
                .findFirst()
                .ifPresent(emergency -> current.preEmpt(reports.losses().preEmptedBy(emergency.talkgroup())));
    }

    boolean isShared() {
        try {
            return driver.sharesOneTransmitter();
        } catch (RuntimeException | Error e) {
            reports.driverFault(e);
            return true;
        }
    }
}
