package org.crosspatch.media.radio;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.net.RateLimit;
import org.jspecify.annotations.Nullable;

/** What the radios of one channel send: overs, which become bursts, and alerts. */
final class Receptions {

    /** Past this many open overs, the oldest is taken to have been forgotten by the driver. */
    private static final int MAX_OPEN = 1024;

    // Key-ups, alerts and positions are limited apart, so that a flood of one cannot shut out another.
    private static final int EVENTS_AT_ONCE = 1000;
    private static final int EVENTS_PER_SECOND = 200;

    private final ChannelConfig config;
    private final ChannelServices services;
    private final ChannelReports reports;
    private final DriverLoop loop;
    private final ChannelBench bench;
    private final RateLimit keyUps;
    private final RateLimit alerts;
    private final RateLimit positions;
    private final Set<RadioReception> open = new LinkedHashSet<>();

    Receptions(
            ChannelConfig config,
            ChannelServices services,
            ChannelReports reports,
            DriverLoop loop,
            ChannelBench bench) {
        this.config = config;
        this.services = services;
        this.reports = reports;
        this.loop = loop;
        this.bench = bench;
        keyUps = new RateLimit(loop, EVENTS_AT_ONCE, EVENTS_PER_SECOND);
        positions = new RateLimit(loop, EVENTS_AT_ONCE, EVENTS_PER_SECOND);
        alerts = new RateLimit(loop, EVENTS_AT_ONCE, EVENTS_PER_SECOND);
    }

    Reception begin(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        // The parrot can test a channel before any group uses it.
        if (!config.talkgroups().containsKey(talkgroup) && !config.talkgroups().isEmpty()) {
            return passOn(talkgroup, codec, talker, feedback);
        }
        if (!admits(keyUps)) {
            reports.notCarried(talkgroup, talker.radio(), reports.losses().tooManyKeyUps());
            return Reception.IGNORED;
        }
        bench.stopTransmitting();
        Optional<Reception> parrot =
                bench.record(talkgroup, codec, talker, urgent -> passOn(talkgroup, codec, urgent, feedback));
        if (parrot.isEmpty()) {
            return passOn(talkgroup, codec, talker, feedback);
        }
        loop.executeWhileOpen(feedback::granted);
        return parrot.get();
    }

    private Reception passOn(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        GroupId group = config.talkgroups().get(talkgroup);
        if (group == null) {
            reports.counter("overs_unknown_talkgroup").increment();
            reports.notCarried(talkgroup, talker.radio(), reports.losses().unusedTalkgroup(talkgroup));
            return Reception.IGNORED;
        }
        if (open.size() == MAX_OPEN) {
            RadioReception oldest = open.iterator().next();
            open.remove(oldest);
            oldest.cutOff(reports.losses().tooManyKeyUps());
        }
        FloorFeedback callbacks = new Callbacks(loop, feedback, feedback.canStopTalker());
        RadioReception reception = new RadioReception(
                services.contexts().apply(group),
                codec,
                talker,
                reports.counter("frames_malformed"),
                reports.losses().interrupted(),
                services.probe().received(),
                ended -> {
                    // Later, as a driver whose link fails may end its overs just before it says so.
                    loop.execute(() -> open.remove(ended));
                    reports.trace(talkgroup, CallTrace.RadioSignal.RELEASE);
                });
        open.add(reception);
        services.tell(events ->
                events.onKeyUp(new Talkgroup(config.name(), talkgroup), talker, reception.burst(), callbacks));
        return reception;
    }

    void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {
        if (!config.talkgroups().containsKey(talkgroup)) {
            reports.counter("alerts_unknown_talkgroup").increment();
            reports.notice("An emergency alarm came on talkgroup " + talkgroup + ", which no group uses.");
        } else if (admits(alerts)) {
            services.tell(events -> events.onAlert(new Talkgroup(config.name(), talkgroup), radio, raised));
        } else {
            reports.notice(
                    "Emergency alarms come faster than the gateway takes them, and some are dropped. Look for equipment that repeats its alarm.");
        }
    }

    void position(RadioId radio, Position position) {
        if (admits(positions)) {
            services.tell(events -> events.onPosition(config.name(), radio, position));
        }
    }

    void endAll(Loss why) {
        List.copyOf(open).forEach(reception -> reception.cutOff(why));
    }

    private boolean admits(RateLimit limit) {
        boolean admitted = limit.admit();
        if (!admitted) {
            reports.counter("events_over_rate").increment();
        }
        return admitted;
    }

    /** A driver's feedback, made safe to call on the control loop. */
    private record Callbacks(DriverLoop loop, FloorFeedback driver, boolean canStopTalker) implements FloorFeedback {
        @Override
        public void granted() {
            loop.executeWhileOpen(driver::granted);
        }

        @Override
        public void queued() {
            loop.executeWhileOpen(driver::queued);
        }

        @Override
        public void denied() {
            loop.executeWhileOpen(driver::denied);
        }

        @Override
        public void revoked() {
            loop.executeWhileOpen(driver::revoked);
        }
    }
}
