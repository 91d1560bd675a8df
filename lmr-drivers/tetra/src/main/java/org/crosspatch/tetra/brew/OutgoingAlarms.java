package org.crosspatch.tetra.brew;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.TetraAlarms;
import org.crosspatch.tetra.brew.message.BrewMessage.Sds;
import org.crosspatch.tetra.brew.message.BrewMessage.ShortTransfer;

/** The alerts that stand. Each far end is sent each of them, as soon as it has a radio on the talkgroup. */
final class OutgoingAlarms {
    private static final int MAX_STANDING = 256;
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    /** An alert that is given again within this time is the same one, as when the link has just returned. */
    private static final Duration REPEAT_WINDOW = Duration.ofSeconds(10);

    private record Alarm(TalkgroupId talkgroup, int issi, String alias) {}

    private record Sent(UUID transfer, long nanos) {}

    private final BrewContext context;
    private final Timer retry;
    private final Map<Alarm, Map<BrewPeer, Sent>> standing = new LinkedHashMap<>();
    private final Set<Alarm> refusalReported = new HashSet<>();

    OutgoingAlarms(BrewContext context) {
        this.context = context;
        this.retry = new Timer(context.host.loop());
    }

    void raise(TalkgroupId talkgroup, Talker from) {
        long now = context.host.loop().nanoTime();
        Alarm alarm = alarm(talkgroup, from);
        boolean known = standing.containsKey(alarm);
        Map<BrewPeer, Sent> told = standing.computeIfAbsent(alarm, first -> new HashMap<>());
        told.values().removeIf(sent -> now - sent.nanos() > REPEAT_WINDOW.toNanos());
        deliver();
        if (told.isEmpty() && !known) {
            reportDelay(
                    alarm,
                    context.peers.isEmpty() ? "the link is down." : "no radio at a base station has selected it.");
        }
        if (standing.size() > MAX_STANDING) {
            forget(standing.keySet().iterator().next());
        }
    }

    /** TETRA has no status that cancels an alarm, so this only stops it from being sent. */
    void cancel(TalkgroupId talkgroup, Talker from) {
        forget(alarm(talkgroup, from));
    }

    /** Sends each alarm to the far ends that want it and lack it. */
    void deliver() {
        standing.forEach((alarm, told) -> {
            for (BrewPeer party : context.peers.values()) {
                if (party.wants(alarm.talkgroup()) && !told.containsKey(party)) {
                    told.put(party, send(alarm, party));
                }
            }
        });
    }

    /** The far end says that it did not pass a message on. */
    void onUndelivered(BrewPeer party, UUID transfer) {
        standing.forEach((alarm, told) -> {
            Sent sent = told.get(party);
            if (sent != null && sent.transfer().equals(transfer)) {
                told.remove(party);
                if (refusalReported.add(alarm)) {
                    reportDelay(alarm, party + " did not pass it on.");
                }
                if (!retry.isRunning()) {
                    retry.start(RETRY_AFTER, this::deliver);
                }
            }
        });
    }

    /** With the last far end gone, all are forgotten: the gateway gives those that still stand to a link that returns. */
    void onGone(BrewPeer party) {
        standing.values().forEach(told -> told.remove(party));
        if (context.peers.isEmpty()) {
            stop();
        }
    }

    void stop() {
        retry.stop();
        standing.clear();
        refusalReported.clear();
    }

    private Sent send(Alarm alarm, BrewPeer party) {
        ShortTransfer transfer = new ShortTransfer(
                UUID.randomUUID(), alarm.issi(), alarm.talkgroup().number());
        context.count("alarms_sent");
        party.introduce(transfer.source());
        party.send(transfer);
        party.send(new Sds(transfer.call(), ShortData.Status.BITS, ShortData.Status.EMERGENCY.hex()));
        return new Sent(transfer.call(), context.host.loop().nanoTime());
    }

    /** Users who share the gateway's ISSI are told apart by name. */
    private Alarm alarm(TalkgroupId talkgroup, Talker from) {
        int issi = context.issiOf(from);
        return new Alarm(talkgroup, issi, issi == context.issi ? from.alias() : "");
    }

    private void forget(Alarm alarm) {
        standing.remove(alarm);
        refusalReported.remove(alarm);
    }

    private void reportDelay(Alarm alarm, String why) {
        context.host.notice(TetraAlarms.delayed(alarm.talkgroup(), why));
    }
}
