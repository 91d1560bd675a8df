package org.crosspatch.p25.dfsi;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.ConventionalReceiver;
import org.crosspatch.p25.voice.VoiceFrame;
import org.jspecify.annotations.Nullable;

/** The incoming voice stream of one connection. */
final class VoiceReceiver implements BlockListener {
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
    private final Runnable onAnalogSilence = this::endAnalogBySilence;
    private final Counter framesReceived;
    private final Counter voterReports;
    private final Counter blocksSkipped;
    private final BitSet failedReceivers = new BitSet();
    private @Nullable Reception analog;

    VoiceReceiver(Settings settings, ChannelHost host, VoiceSender sender) {
        this.settings = settings;
        this.host = host;
        this.sender = sender;
        this.silenceLimit = settings.get(P25Settings.RECEIVE_TIMEOUT);
        this.digital = new ConventionalReceiver(host, silenceLimit);
        this.recentAcknowledge = new Timer(host.loop());
        this.analogSilence = new Timer(host.loop());
        this.framesReceived = host.counter("frames_received");
        this.voterReports = host.counter("voter_reports");
        this.blocksSkipped = host.counter("blocks_skipped");
    }

    boolean isReceiving() {
        return digital.isReceiving() || analogSilence.isRunning();
    }

    @Override
    public void voice(VoiceFrame frame) {
        endAnalog();
        digital.frame(frame);
    }

    @Override
    public void headerHalf(int index, byte[] symbols) {
        digital.headerHalf(index, symbols);
    }

    @Override
    public void startAcknowledged() {
        sender.startAcknowledged();
    }

    @Override
    public void skipped() {
        blocksSkipped.increment();
    }

    @Override
    public void end() {
        recentAcknowledge.stop();
        digital.end();
        endAnalog();
    }

    @Override
    public void start() {
        if (!recentAcknowledge.isRunning()) {
            recentAcknowledge.start(ACKNOWLEDGE_INTERVAL, () -> {});
            sender.acknowledgeStart();
        }
    }

    @Override
    public void analog(byte[] samples) {
        digital.end();
        if (!analogSilence.isRunning()) {
            analog = openAnalog();
        }
        analogSilence.start(silenceLimit, onAnalogSilence);
        framesReceived.increment();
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
            host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "An analog call was not passed on, as it names no talkgroup.",
                    "Set analog-talkgroup.");
            return null;
        }
        return host.receive(talkgroup.get(), Codec.PCMU, Talker.UNKNOWN, FloorFeedback.NONE);
    }

    private void endAnalogBySilence() {
        if (analog != null) {
            analog.interrupted();
        }
        endAnalog();
    }

    private void endAnalog() {
        analogSilence.stop();
        if (analog != null) {
            analog.end();
            analog = null;
        }
    }

    @Override
    public void voterReport(int receiver, int status) {
        voterReports.increment();
        if ((status & VOTER_STATUS_MASK) != VOTER_FAILED) {
            failedReceivers.clear(receiver);
        } else if (!failedReceivers.get(receiver)) {
            failedReceivers.set(receiver);
            host.notice("The voter reports that receiver " + receiver + " has failed. Check that site.");
        }
    }
}
