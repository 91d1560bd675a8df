package org.crosspatch.p25.dfsi;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.ConventionalReceiver;
import org.jspecify.annotations.Nullable;

/** The incoming voice stream of one connection. */
final class VoiceReceiver {
    /** Some peers put a start in every packet, acknowledged or not. */
    private static final Duration ACKNOWLEDGE_INTERVAL = Duration.ofMillis(100);

    private static final int VOTER_STATUS_MASK = 0x7F;
    private static final int VOTER_FAILED = 7;

    private final Settings settings;
    private final ChannelHost host;
    private final VoiceSender sender;
    private final ConventionalReceiver digital;
    private final Timer recentAcknowledge;
    private final Timer analogSilence;
    private final Duration silenceLimit;
    private final Set<Integer> failedReceivers = new HashSet<>();
    private @Nullable Reception analog;

    VoiceReceiver(Settings settings, ChannelHost host, VoiceSender sender) {
        this.settings = settings;
        this.host = host;
        this.sender = sender;
        this.silenceLimit = settings.get(P25Settings.RECEIVE_TIMEOUT);
        this.digital = new ConventionalReceiver(host, silenceLimit);
        this.recentAcknowledge = new Timer(host.loop());
        this.analogSilence = new Timer(host.loop());
    }

    void receive(Block block) {
        if (block instanceof Block.Voice voice) {
            endAnalog();
            digital.frame(voice.frame());
        } else if (block instanceof Block.HeaderHalf half) {
            digital.headerHalf(half.index(), half.symbols().array());
        } else if (block instanceof Block.Analog audio) {
            digital.end();
            analog(audio.samples().array());
        } else if (block instanceof Block.Start) {
            acknowledge();
        } else if (block instanceof Block.End) {
            end();
        } else if (block instanceof Block.StartAcknowledge) {
            sender.startAcknowledged();
        } else if (block instanceof Block.VoterReport report) {
            voterReport(report);
        } else {
            host.counter("blocks_skipped").increment();
        }
    }

    void end() {
        recentAcknowledge.stop();
        digital.end();
        endAnalog();
    }

    private void acknowledge() {
        if (!recentAcknowledge.isRunning()) {
            recentAcknowledge.start(ACKNOWLEDGE_INTERVAL, () -> {});
            sender.acknowledgeStart();
        }
    }

    private void analog(byte[] samples) {
        if (!analogSilence.isRunning()) {
            analog = openAnalog();
        }
        analogSilence.start(silenceLimit, this::endAnalog);
        host.counter("frames_received").increment();
        if (analog != null) {
            analog.speech(samples, 0, samples.length, 0);
        }
    }

    private @Nullable Reception openAnalog() {
        List<TalkgroupId> used = host.talkgroups();
        Optional<TalkgroupId> talkgroup = settings.find(DfsiSettings.ANALOG_TALKGROUP)
                .filter(number -> !used.contains(TalkgroupId.NONE))
                .map(TalkgroupId::new)
                .or(() -> used.size() == 1 ? Optional.of(used.get(0)) : Optional.empty());
        if (talkgroup.isEmpty()) {
            host.counter("calls_unidentified").increment();
            host.notice("An analog call was not passed on, as it names no talkgroup. Set analog-talkgroup.");
            return null;
        }
        return host.receive(talkgroup.get(), Codec.PCMU, Talker.UNKNOWN, FloorFeedback.NONE);
    }

    private void endAnalog() {
        analogSilence.stop();
        if (analog != null) {
            analog.end();
            analog = null;
        }
    }

    private void voterReport(Block.VoterReport report) {
        host.counter("voter_reports").increment();
        if ((report.status() & VOTER_STATUS_MASK) != VOTER_FAILED) {
            failedReceivers.remove(report.receiver());
        } else if (failedReceivers.add(report.receiver())) {
            host.notice("The voter reports that receiver " + report.receiver() + " has failed. Check that site.");
        }
    }
}
