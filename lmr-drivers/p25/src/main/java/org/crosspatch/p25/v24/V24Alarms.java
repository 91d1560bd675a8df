package org.crosspatch.p25.v24;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.Talkgroups;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.p25.word.Units;

/** Turns radios' emergency alarms into alerts, and acknowledges them. */
final class V24Alarms {
    /** A radio repeats its alarm until it hears the acknowledgement; repeats within this time are one alert. */
    private static final Duration REPEAT_WINDOW = Duration.ofSeconds(10);

    private static final int MAX_REMEMBERED = 256;

    private record Alarm(TalkgroupId talkgroup, int unit) {}

    private final Settings settings;
    private final ChannelHost host;
    private final Consumer<Tsbk> send;
    private final Map<Alarm, Long> raisedNanos = new HashMap<>();

    V24Alarms(Settings settings, ChannelHost host, Consumer<Tsbk> send) {
        this.settings = settings;
        this.host = host;
        this.send = send;
    }

    void received(Tsbk block) {
        host.counter("alarms_received").increment();
        TalkgroupId talkgroup = Talkgroups.route(host, block.group()).orElse(new TalkgroupId(block.group()));
        boolean patched = host.talkgroups().contains(talkgroup);
        if (isNew(new Alarm(talkgroup, block.unit()))) {
            if (patched) {
                host.alert(talkgroup, Units.radio(block.unit()), true);
            } else {
                host.notice("Radio " + block.unit() + " sent an emergency alarm on talkgroup " + talkgroup
                        + ", which no group uses. Nobody was alerted.");
            }
        }
        // An acknowledgement tells the user that somebody knows, so an alarm that reached nobody gets none.
        if (patched && settings.get(V24Settings.ACKNOWLEDGE_ALARMS)) {
            send.accept(block.acknowledgement(settings.get(P25Settings.UNIT_ID)));
        }
    }

    private boolean isNew(Alarm alarm) {
        long now = host.loop().nanoTime();
        raisedNanos.values().removeIf(raised -> now - raised > REPEAT_WINDOW.toNanos());
        if (raisedNanos.size() == MAX_REMEMBERED) {
            raisedNanos.clear();
        }
        return raisedNanos.putIfAbsent(alarm, now) == null;
    }
}
