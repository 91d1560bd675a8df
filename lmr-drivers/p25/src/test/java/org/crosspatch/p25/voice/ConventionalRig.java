package org.crosspatch.p25.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.ReedSolomon;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordedReception;

/** A conventional channel that a test sends calls into. */
final class ConventionalRig {
    final FakeChannelHost host;
    final ConventionalReceiver receiver;

    ConventionalRig(int... talkgroups) {
        host = new FakeChannelHost(talkgroups);
        receiver = new ConventionalReceiver(host, Duration.ofSeconds(1));
    }

    ConventionalRig header(int algorithm) {
        HeaderWord word = new HeaderWord(new EncryptionSync(algorithm), Calls.GROUP);
        receiver.headerHalf(0, word.half(0));
        receiver.headerHalf(1, word.half(1));
        return this;
    }

    ConventionalRig clearHeader() {
        return header(0x80);
    }

    ConventionalRig send(List<VoiceFrame> frames) {
        for (VoiceFrame frame : frames) {
            receiver.frame(frame);
            host.advanceMillis(20);
        }
        return this;
    }

    ConventionalRig end() {
        receiver.end();
        return this;
    }

    RecordedReception only() {
        assertThat(host.receptions()).hasSize(1);
        return host.receptions().get(0);
    }

    /** Puts another word, given in hex without its parity, into one LDU of a call. */
    static List<VoiceFrame> withWord(List<VoiceFrame> frames, int ldu, String hex) {
        ReedSolomon code = ldu % 2 == 0 ? ReedSolomon.LINK_CONTROL : ReedSolomon.ENCRYPTION_SYNC;
        ByteBuffer coded = ByteBuffer.wrap(code.encode(HexFormat.of().parseHex(hex)));
        for (int i = 9 * ldu + 2; coded.hasRemaining(); i++) {
            frames.set(i, VoiceFrame.of(frames.get(i).slot(), frames.get(i).speech(), OctetFields.u24(coded)));
        }
        return frames;
    }

    static List<VoiceFrame> withNoiseForSignalling(List<VoiceFrame> frames) {
        Random random = new Random(7);
        frames.replaceAll(frame -> VoiceFrame.of(frame.slot(), frame.speech(), random.nextInt(1 << 24)));
        return frames;
    }
}
