package org.crosspatch.p25.v24;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.Talkgroups;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.p25.word.Units;

/** Turns radios' emergency alarms and cancels into alerts, and acknowledges them. */
final class V24Alarms {
    /** A radio repeats its alarm until it hears the acknowledgement; repeats within this time are one alert. */
    private static final Duration REPEAT_WINDOW = Duration.ofSeconds(10);

    private static final int MAX_REMEMBERED = 256;

    private record Alarm(TalkgroupId talkgroup, int unit) {}

    private record Report(boolean raised, long nanos) {}

    private final Settings settings;
    private final ChannelHost host;
    private final Consumer<Tsbk> send;

    /** What was last reported of each, oldest first. */
    private final Map<Alarm, Report> reported = new LinkedHashMap<>();

    V24Alarms(Settings settings, ChannelHost host, Consumer<Tsbk> send) {
        this.settings = settings;
        this.host = host;
        this.send = send;
    }

    void received(Tsbk block) {
        host.counter("alarms_received").increment();
        TalkgroupId talkgroup = Talkgroups.route(host, block.group()).orElse(new TalkgroupId(block.group()));
        boolean patched = host.talkgroups().contains(talkgroup);
        if (isNew(new Alarm(talkgroup, block.unit()), true)) {
            if (patched) {
                host.alert(talkgroup, Units.radio(block.unit()), true);
            } else {
                host.notice("Radio " + block.unit() + " sent an emergency alarm on talkgroup " + talkgroup
                        + ", which no group uses. Nobody was alerted.");
            }
        }
        // An acknowledgement tells the user that somebody knows, so an alarm that reached nobody gets none.
        if (patched) {
            acknowledge(block);
        }
    }

    /** Not every cancel names a talkgroup, and the radio may have changed it, so all that radio's alarms end. */
    void cancelled(Tsbk block) {
        host.counter("alarm_cancels_received").increment();
        List<TalkgroupId> talkgroups = Stream.concat(
                        reported.keySet().stream()
                                .filter(alarm -> alarm.unit() == block.unit())
                                .map(Alarm::talkgroup),
                        Talkgroups.route(host, block.group()).stream())
                .filter(host.talkgroups()::contains)
                .distinct()
                .toList();
        for (TalkgroupId talkgroup : talkgroups) {
            if (isNew(new Alarm(talkgroup, block.unit()), false)) {
                host.alert(talkgroup, Units.radio(block.unit()), false);
            }
        }
        if (!talkgroups.isEmpty()) {
            acknowledge(block);
        }
    }

    private void acknowledge(Tsbk block) {
        if (settings.get(V24Settings.ACKNOWLEDGE_ALARMS)) {
            send.accept(block.acknowledgement(settings.get(P25Settings.UNIT_ID)));
        }
    }

    private boolean isNew(Alarm alarm, boolean raised) {
        long now = host.loop().nanoTime();
        Report last = reported.get(alarm);
        if (last != null && last.raised() == raised && now - last.nanos() <= REPEAT_WINDOW.toNanos()) {
            return false;
        }
        reported.remove(alarm);
        reported.put(alarm, new Report(raised, now));
        if (reported.size() > MAX_REMEMBERED) {
            reported.remove(reported.keySet().iterator().next());
        }
        return true;
    }
}
