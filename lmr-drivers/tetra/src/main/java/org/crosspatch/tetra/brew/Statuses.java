package org.crosspatch.tetra.brew;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.TetraAlarms;
import org.crosspatch.tetra.brew.message.BrewMessage.Sds;
import org.crosspatch.tetra.brew.message.BrewMessage.SdsReport;
import org.crosspatch.tetra.brew.message.BrewMessage.ShortTransfer;

/** The radios' alarms and positions. Each is a SHORT_TRANSFER with the addresses, then a frame with the data. */
final class Statuses {
    private static final int MAX_AWAITED = 256;

    private final BrewContext context;
    private final TetraAlarms alarms;
    private final Map<UUID, ShortTransfer> awaited = new LinkedHashMap<>();

    Statuses(BrewContext context) {
        this.context = context;
        this.alarms = new TetraAlarms(context.host);
    }

    void onTransfer(ShortTransfer transfer) {
        awaited.put(transfer.call(), transfer);
        if (awaited.size() > MAX_AWAITED) {
            awaited.remove(awaited.keySet().iterator().next());
        }
    }

    /** Only an alarm is acknowledged: the sender of a text must not be told that somebody got it. */
    void onData(BrewPeer from, Sds data) {
        ShortTransfer transfer = awaited.remove(data.call());
        Optional<ShortData> message = ShortData.read(data.bits(), data.hex());
        if (transfer == null || message.isEmpty()) {
            context.count("messages_malformed");
            return;
        }
        if (alarms.consider(
                message.get(), RadioId.fromWire(transfer.source()).orElse(null), concerned(from, transfer))) {
            from.send(new SdsReport(data.call(), SdsReport.DELIVERED));
        }
    }

    /** Radios are often set to send their alarm to a dispatcher's number. Too many hearing it is the lesser harm. */
    private List<TalkgroupId> concerned(BrewPeer from, ShortTransfer transfer) {
        List<TalkgroupId> all = context.host.talkgroups();
        TalkgroupId addressed = new TalkgroupId(transfer.destination());
        if (all.contains(addressed)) {
            return List.of(addressed);
        }
        List<TalkgroupId> selected =
                from instanceof BaseStation station ? station.talkgroupsOf(transfer.source()) : List.of();
        return selected.isEmpty() ? all : selected;
    }
}
