package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.Pcm;

/** An analog path on the virtual clock, with a test at both of its ends. */
final class AnalogRig implements AudioLine {
    final FakeChannelHost host = new FakeChannelHost(0);
    final AnalogReceiver receiver;
    final AnalogPath path;

    /** The audio of each finished key-up. */
    final List<short[]> sent = new ArrayList<>();

    private final List<short[]> sending = new ArrayList<>();

    /** Each key is followed by its value. */
    AnalogRig(AnalogSettings defaults, String... keys) {
        Map<String, String> values = new HashMap<>();
        for (int n = 0; n < keys.length; n += 2) {
            values.put(keys[n], keys[n + 1]);
        }
        receiver = new AnalogReceiver(host, TalkgroupId.NONE, defaults, Settings.of(values));
        path = new AnalogPath(host, defaults, Settings.of(values), receiver, this);
        path.linkUp();
    }

    static AnalogRig network(String... keys) {
        return new AnalogRig(AnalogSettings.NETWORK, keys);
    }

    static AnalogRig wired(String... keys) {
        return new AnalogRig(AnalogSettings.WIRED, keys);
    }

    /** Audio arrives at its own pace, with a carrier. */
    void hear(short[] audio) {
        hear(audio, true);
    }

    void hear(short[] audio, boolean carrier) {
        for (AudioFrame frame : AudioFrame.split(audio)) {
            receiver.heard(frame.samples(), carrier);
            host.advance(FRAME_TIME);
        }
    }

    /** A whole key-up arrives in packets. */
    void hearOver(short[]... parts) {
        hear(Sounds.join(parts));
        receiver.flushed();
    }

    /** The gateway transmits one over as its talk path would, and waits until it has ended. */
    void talk(Talker talker, short[] speech) {
        RecordingListener listener = new RecordingListener();
        Transmission over = path.transmit(TalkgroupId.NONE, talker, listener);
        await(listener, "ready");
        speak(over, speech);
        over.end();
        await(listener, "ended");
    }

    void speak(Transmission over, short[] speech) {
        for (AudioFrame frame : AudioFrame.split(speech)) {
            over.speech(Pcm.toBytes(frame.samples()), 320);
            host.advance(FRAME_TIME);
        }
    }

    List<RecordedReception> overs() {
        return host.receptions();
    }

    short[] heard(int over) {
        byte[] bytes = HexFormat.of().parseHex(String.join("", overs().get(over).frames()));
        return Pcm.toSamples(bytes, bytes.length);
    }

    boolean isKeyed() {
        return !sending.isEmpty();
    }

    @Override
    public void send(short[] frame) {
        sending.add(frame.clone());
    }

    @Override
    public void flush(Runnable done) {
        abort();
        done.run();
    }

    @Override
    public void abort() {
        if (isKeyed()) {
            sent.add(Sounds.join(sending.toArray(short[][]::new)));
            sending.clear();
        }
    }

    @Override
    public void close() {
        abort();
    }

    private void await(RecordingListener listener, String event) {
        for (int frames = 0; frames < 500 && !listener.events().contains(event); frames++) {
            host.advance(FRAME_TIME);
        }
        assertThat(listener.events()).contains(event);
    }
}
