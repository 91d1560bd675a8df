package org.crosspatch.media.radio;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.net.SendFailures;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one channel tells the technician: alarms, notices and counts. */
final class ChannelReports {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelReports.class);
    private static final int LINES_AT_ONCE = 20;
    private static final int LINES_PER_SECOND = 1;
    private static final int KEY_UPS_AT_ONCE = 200;
    private static final int KEY_UPS_PER_SECOND = 20;

    private final ChannelConfig config;
    private final Monitor monitor;
    private final RateLimit lines;
    private final RateLimit keyUps;
    private final ChannelLosses losses;
    private final SendFailures sendFailures = new SendFailures();
    private final String linkSubject;
    private final String transmitterSubject;
    private boolean transmitterAlarm;

    ChannelReports(ChannelConfig config, Monitor monitor, Loop loop) {
        this.config = config;
        this.monitor = monitor;
        lines = new RateLimit(loop, LINES_AT_ONCE, LINES_PER_SECOND);
        keyUps = new RateLimit(loop, KEY_UPS_AT_ONCE, KEY_UPS_PER_SECOND);
        losses = new ChannelLosses(config.name());
        linkSubject = "channel " + config.name();
        transmitterSubject = "transmitter of channel " + config.name();
    }

    Counter counter(String name) {
        return monitor.counter(name, config.name());
    }

    void linkProblem(String problem, String remedy) {
        monitor.raiseAlarm(linkSubject, Severity.MAJOR, problem, remedy);
    }

    void clearLinkProblem() {
        monitor.clearAlarm(linkSubject);
    }

    void transmitterProblem(Severity severity, String problem, String remedy) {
        transmitterAlarm = true;
        monitor.raiseAlarm(transmitterSubject, severity, problem, remedy);
    }

    void clearTransmitterProblem() {
        if (transmitterAlarm) {
            transmitterAlarm = false;
            monitor.clearAlarm(transmitterSubject);
        }
    }

    void talkgroupProblem(TalkgroupId talkgroup, Loss why) {
        monitor.raiseAlarm(subjectOf(talkgroup), Severity.MAJOR, why.problem(), why.remedy());
    }

    void clearTalkgroupProblem(TalkgroupId talkgroup) {
        monitor.clearAlarm(subjectOf(talkgroup));
    }

    ChannelLosses losses() {
        return losses;
    }

    SendFailures sendFailures() {
        return sendFailures;
    }

    /** The radios of a talkgroup missed an over, or some of one. */
    void countFailedTransmission() {
        counter("transmissions_failed").increment();
    }

    void notCarried(Destination destination, @Nullable RadioId radio, Loss why) {
        if (keyUps.admit()) {
            monitor.keyUpNotCarried(config.name(), destination, radio, why);
        }
    }

    void trace(TalkgroupId talkgroup, CallTrace.RadioSignal signal) {
        monitor.trace().radio(new Talkgroup(config.name(), talkgroup), signal);
    }

    void notice(String sentence) {
        if (lines.admit()) {
            LOG.warn("Channel {}: {}", config.name(), sentence);
            monitor.notice(config.name(), sentence);
        }
    }

    void driverFault(Throwable fault) {
        counter("driver_faults").increment();
        if (lines.admit()) {
            LOG.error(
                    "Channel {}: the {} driver failed. Send this log to its maker.",
                    config.name(),
                    config.driver().name(),
                    fault);
        }
    }

    /** Runs a driver's code, and says whether it returned without throwing. */
    boolean runGuarded(Runnable driverCode) {
        try {
            driverCode.run();
            return true;
        } catch (RuntimeException | Error e) {
            driverFault(e);
            return false;
        }
    }

    private String subjectOf(TalkgroupId talkgroup) {
        return "talkgroup " + talkgroup + " of channel " + config.name();
    }
}
